// Invented rosters for the benchmarks. The same seed gives the same rows everywhere.

const words = (list: string): string[][] => list.split(' ').map((entry) => entry.split(':'));
const SURNAMES = words(
  '佐藤:サトウ 鈴木:スズキ 高橋:タカハシ 田中:タナカ 伊藤:イトウ 渡辺:ワタナベ 山本:ヤマモト 中村:ナカムラ 小林:コバヤシ 加藤:カトウ ' +
    '吉田:ヨシダ 山田:ヤマダ 佐々木:ササキ 山口:ヤマグチ 松本:マツモト 井上:イノウエ 木村:キムラ 林:ハヤシ 斎藤:サイトウ 清水:シミズ ' +
    '長谷川:ハセガワ 森:モリ 池田:イケダ 橋本:ハシモト 阿部:アベ 石川:イシカワ 藤原:フジワラ 岡田:オカダ 五十嵐:イガラシ 菅原:スガワラ',
);
const GIVEN_NAMES = words(
  '太郎:タロウ 花子:ハナコ 一郎:イチロウ さくら:サクラ 翔太:ショウタ 美咲:ミサキ 健:ケン 陽菜:ヒナ 大輔:ダイスケ 由美子:ユミコ ' +
    '誠:マコト 恵:メグミ 直樹:ナオキ あおい:アオイ 浩二:コウジ 真理:マリ 蓮:レン 結衣:ユイ 隆之:タカユキ 千尋:チヒロ',
);
const CITIES =
  '東京都港区 東京都世田谷区 大阪府大阪市北区 北海道札幌市中央区 神奈川県横浜市青葉区 愛知県名古屋市千種区 福岡県福岡市博多区 宮城県仙台市泉区 京都府京都市左京区 沖縄県那覇市 長野県松本市 鹿児島県霧島市'.split(
    ' ',
  );
const TOWNS = '本町 栄町 緑が丘 桜台 中央 旭町 若葉 東山 大手町 みなと 宮前 松原 富士見 青山 南浜 泉台'.split(
  ' ',
);
const BUILDINGS = ['', '', '', 'グリーンハイツ', 'サンコーポ', '第二ビル', 'メゾン桜'];
const WESTERN_NAMES = [
  'José',
  'Anna',
  'François',
  'Peter',
  'Müller',
  'Smith',
  'Søren',
  'Maria',
  'Lefèvre',
  'Brown',
];
const WESTERN_PLACES = [
  'Zürich',
  'Main Street',
  'Besançon',
  'Hauptstraße',
  'São Paulo',
  'Rue de la Paix',
  'London',
];

/** Whole numbers below `limit`, from a linear congruential generator. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

const LOCAL_WORDS = {
  western: [WESTERN_NAMES, WESTERN_PLACES],
  chinese: [
    '王明 李文 林美玲 黃志強 周小平 高山'.split(' '),
    '北京市 上海市 中山路 人民路 高雄市 新竹市 信義街'.split(' '),
  ],
  korean: [
    '김민수 이서연 박지훈 최유진 정하늘'.split(' '),
    '서울특별시 부산광역시 강남구 해운대구 세종대로 중앙로'.split(' '),
  ],
};

export type RosterLanguage = 'japanese' | keyof typeof LOCAL_WORDS;

/** CSV rows, each ending in CRLF. The Japanese ones use JIS X 0208 only. */
export function rosterRows(count: number, language: RosterLanguage = 'japanese', seed = 1): string[] {
  const random = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const digits = (length: number): string => String(random(10 ** length)).padStart(length, '0');
  return Array.from({ length: count }, (_, index) => {
    const phone = `0${digits(2)}-${digits(4)}-${digits(4)}`;
    if (language !== 'japanese') {
      const [names, places] = LOCAL_WORDS[language];
      return `${index + 1},${pick(names)} ${pick(names)},${digits(5)},"${pick(places)} ${pick(places)} ${digits(2)}",${phone}\r\n`;
    }
    const [surname, given] = [pick(SURNAMES), pick(GIVEN_NAMES)];
    const address = `${pick(CITIES)}${pick(TOWNS)}${1 + random(9)}丁目${1 + random(30)}-${1 + random(20)}${pick(BUILDINGS)}`;
    return `${index + 1},${surname[0]} ${given[0]},${surname[1]} ${given[1]},${digits(3)}-${digits(4)},"${address}",${phone}\r\n`;
  });
}
