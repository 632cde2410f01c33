/** Company forms, and their short forms in a bank's kana. Each line has a term's spellings, then its short form. */

/** 法人略語 and 営業所略語, which take brackets by their position. */
const BRACKETED = `
株式会社 (株) ｶﾌﾞｼｷｶﾞｲｼﾔ ｶﾌﾞｼｷｶｲｼﾔ ｶ
有限会社 (有) ﾕｳｹﾞﾝｶﾞｲｼﾔ ﾕｳｹﾞﾝｶｲｼﾔ ﾕ
合名会社 (名) ｺﾞｳﾒｲｶﾞｲｼﾔ ﾒ
合資会社 (資) ｺﾞｳｼｶﾞｲｼﾔ ｼ
合同会社 (同) ｺﾞｳﾄﾞｳｶﾞｲｼﾔ ﾄﾞ
相互会社 ｿｳｺﾞｶﾞｲｼﾔ ｿ
医療法人 (医) ｲﾘﾖｳﾎｳｼﾞﾝ ｲ
医療法人社団 ｲﾘﾖｳﾎｳｼﾞﾝｼﾔﾀﾞﾝ ｲ
医療法人財団 ｲﾘﾖｳﾎｳｼﾞﾝｻﾞｲﾀﾞﾝ ｲ
社会医療法人 ｼﾔｶｲｲﾘﾖｳﾎｳｼﾞﾝ ｲ
財団法人 (財) ｻﾞｲﾀﾞﾝﾎｳｼﾞﾝ ｻﾞｲ
一般財団法人 (一財) ｲﾂﾊﾟﾝｻﾞｲﾀﾞﾝﾎｳｼﾞﾝ ｻﾞｲ
公益財団法人 (公財) ｺｳｴｷｻﾞｲﾀﾞﾝﾎｳｼﾞﾝ ｻﾞｲ
社団法人 (社) ｼﾔﾀﾞﾝﾎｳｼﾞﾝ ｼﾔ
一般社団法人 (一社) ｲﾂﾊﾟﾝｼﾔﾀﾞﾝﾎｳｼﾞﾝ ｼﾔ
公益社団法人 (公社) ｺｳｴｷｼﾔﾀﾞﾝﾎｳｼﾞﾝ ｼﾔ
宗教法人 (宗) ｼﾕｳｷﾖｳﾎｳｼﾞﾝ ｼﾕｳ
学校法人 ｶﾞﾂｺｳﾎｳｼﾞﾝ ｶﾞｸ
社会福祉法人 ｼﾔｶｲﾌｸｼﾎｳｼﾞﾝ ﾌｸ
更生保護法人 ｺｳｾｲﾎｺﾞﾎｳｼﾞﾝ ﾎｺﾞ
特定非営利活動法人 ﾄｸﾃｲﾋｴｲﾘｶﾂﾄﾞｳﾎｳｼﾞﾝ ﾄｸﾋ
独立行政法人 ﾄﾞｸﾘﾂｷﾞﾖｳｾｲﾎｳｼﾞﾝ ﾄﾞｸ
地方独立行政法人 ﾁﾎｳﾄﾞｸﾘﾂｷﾞﾖｳｾｲﾎｳｼﾞﾝ ﾁﾄﾞｸ
中期目標管理法人 ﾁﾕｳｷﾓｸﾋﾖｳｶﾝﾘﾎｳｼﾞﾝ ﾓｸ
国立研究開発法人 ｺｸﾘﾂｹﾝｷﾕｳｶｲﾊﾂﾎｳｼﾞﾝ ｹﾝ
行政執行法人 ｷﾞﾖｳｾｲｼﾂｺｳﾎｳｼﾞﾝ ｼﾂ
弁護士法人 ﾍﾞﾝｺﾞｼﾎｳｼﾞﾝ ﾍﾞﾝ
行政書士法人 ｷﾞﾖｳｾｲｼﾖｼﾎｳｼﾞﾝ ｷﾞﾖ
司法書士法人 ｼﾎｳｼﾖｼﾎｳｼﾞﾝ ｼﾎｳ
税理士法人 ｾﾞｲﾘｼﾎｳｼﾞﾝ ｾﾞｲ
社会保険労務士法人 ｼﾔｶｲﾎｹﾝﾛｳﾑｼﾎｳｼﾞﾝ ﾛｳﾑ
有限責任中間法人 ﾕｳｹﾞﾝｾｷﾆﾝﾁﾕｳｶﾝﾎｳｼﾞﾝ ﾁﾕｳ
無限責任中間法人 ﾑｹﾞﾝｾｷﾆﾝﾁﾕｳｶﾝﾎｳｼﾞﾝ ﾁﾕｳ
国立大学法人 ｺｸﾘﾂﾀﾞｲｶﾞｸﾎｳｼﾞﾝ ﾀﾞｲ
公立大学法人 ｺｳﾘﾂﾀﾞｲｶﾞｸﾎｳｼﾞﾝ ﾀﾞｲ
農事組合法人 ﾉｳｼﾞｸﾐｱｲﾎｳｼﾞﾝ ﾉｳ
管理組合法人 ｶﾝﾘｸﾐｱｲﾎｳｼﾞﾝ ｶﾝﾘ
営業所 ｴｲｷﾞﾖｳｼﾖ ｴｲｷﾞﾖｳｼﾞﾖ ｴｲ
出張所 ｼﾕﾂﾁﾖｳｼﾖ ｼﾕﾂﾁﾖｳｼﾞﾖ ｼﾕﾂ`;

/** 事業略語, which take none. 社会福祉協議会 is left out, since its short form has been reported to bounce. */
const BARE = `
連合会 ﾚﾝｺﾞｳｶｲ ﾚﾝ
共済組合 ｷﾖｳｻｲｸﾐｱｲ ｷﾖｳｻｲ
協同組合 ｷﾖｳﾄﾞｳｸﾐｱｲ ｷﾖｳｸﾐ
生活協同組合 ｾｲｶﾂｷﾖｳﾄﾞｳｸﾐｱｲ ｾｲｷﾖｳ
食糧販売協同組合 ｼﾖｸﾘﾖｳﾊﾝﾊﾞｲｷﾖｳﾄﾞｳｸﾐｱｲ ｼﾖｸﾊﾝｷﾖｳ
漁業協同組合 ｷﾞﾖｷﾞﾖｳｷﾖｳﾄﾞｳｸﾐｱｲ ｷﾞﾖｷﾖｳ
漁業協同組合連合会 ｷﾞﾖｷﾞﾖｳｷﾖｳﾄﾞｳｸﾐｱｲﾚﾝｺﾞｳｶｲ ｷﾞﾖﾚﾝ
農業協同組合連合会 ﾉｳｷﾞﾖｳｷﾖｳﾄﾞｳｸﾐｱｲﾚﾝｺﾞｳｶｲ ﾉｳｷﾖｳﾚﾝ
経済農業協同組合連合会 ｹｲｻﾞｲﾉｳｷﾞﾖｳｷﾖｳﾄﾞｳｸﾐｱｲﾚﾝｺﾞｳｶｲ ｹｲｻﾞｲﾚﾝ
共済農業協同組合連合会 ｷﾖｳｻｲﾉｳｷﾞﾖｳｷﾖｳﾄﾞｳｸﾐｱｲﾚﾝｺﾞｳｶｲ ｷﾖｳｻｲﾚﾝ
国家公務員共済組合連合会 ｺﾂｶｺｳﾑｲﾝｷﾖｳｻｲｸﾐｱｲﾚﾝｺﾞｳｶｲ ｺｸｷﾖｳﾚﾝ
生命保険 ｾｲﾒｲﾎｹﾝ ｾｲﾒｲ
海上火災保険 ｶｲｼﾞﾖｳｶｻｲﾎｹﾝ ｶｲｼﾞﾖｳ
火災海上保険 ｶｻｲｶｲｼﾞﾖｳﾎｹﾝ ｶｻｲ
健康保険組合 ｹﾝｺｳﾎｹﾝｸﾐｱｲ ｹﾝﾎﾟ
国民健康保険組合 ｺｸﾐﾝｹﾝｺｳﾎｹﾝｸﾐｱｲ ｺｸﾎ
国民健康保険団体連合会 ｺｸﾐﾝｹﾝｺｳﾎｹﾝﾀﾞﾝﾀｲﾚﾝｺﾞｳｶｲ ｺｸﾎﾚﾝ
社会保険診療報酬支払基金 ｼﾔｶｲﾎｹﾝｼﾝﾘﾖｳﾎｳｼﾕｳｼﾊﾗｲｷｷﾝ ｼﾔﾎ
厚生年金基金 ｺｳｾｲﾈﾝｷﾝｷｷﾝ ｺｳﾈﾝ
従業員組合 ｼﾞﾕｳｷﾞﾖｳｲﾝｸﾐｱｲ ｼﾞﾕｳｸﾐ
労働組合 ﾛｳﾄﾞｳｸﾐｱｲ ﾛｳｸﾐ
公共職業安定所 ｺｳｷﾖｳｼﾖｸｷﾞﾖｳｱﾝﾃｲｼﾖ ｼﾖｸｱﾝ
特別養護老人ﾎ-ﾑ ﾄｸﾍﾞﾂﾖｳｺﾞﾛｳｼﾞﾝﾎ-ﾑ ﾄｸﾖｳ
有限責任事業組合 ﾕｳｹﾞﾝｾｷﾆﾝｼﾞｷﾞﾖｳｸﾐｱｲ ﾕｳｸﾐ`;

/** These readings also start other words, as in 営業商会 and 連合開発, so they count only at the end of one. */
const ALSO_A_START = /^(?:ﾚﾝｺﾞｳｶｲ|.*ｼﾞ?ﾖ)$/;

function shortForms(table: string): Map<string, string> {
  const rows = table.trim().split('\n');
  return new Map(
    rows.map((row) => row.split(' ')).flatMap((row) => row.slice(0, -1).map((term) => [term, row.at(-1)!])),
  );
}

function anyOf(terms: Iterable<string>): string {
  return [...new Set(terms)]
    .sort((a, b) => b.length - a.length)
    .map((term) => term.replace(/[()]/g, '\\$&') + (ALSO_A_START.test(term) ? '(?=$|[ ()])' : '(?![ﾞﾟ])'))
    .join('|');
}

const [BRACKETED_FORMS, BARE_FORMS] = [BRACKETED, BARE].map(shortForms);
const SHORT = [...new Set(BRACKETED_FORMS.values())].join('|');
const TERMS = new RegExp(anyOf([...BRACKETED_FORMS.keys(), ...BARE_FORMS.keys()]), 'g');
/** People put a space inside a long term, which would leave its first part standing as a name. */
const SPACED_TERMS =
  /(一般|公益|ｲﾂﾊﾟﾝ|ｺｳｴｷ) +(?=[財社]団法人|(?:ｻﾞｲ|ｼﾔ)ﾀﾞﾝﾎｳｼﾞﾝ)|(医療法人|ｲﾘﾖｳﾎｳｼﾞﾝ) +(?=(?:[財社]団|(?:ｻﾞｲ|ｼﾔ)ﾀﾞﾝ) )/g;
const SHORT_FORMS = new RegExp(`(?:^| *\\( *)(${SHORT}) *\\) *| *\\( *(${SHORT})$`, 'g');

function placeBrackets(name: string): string {
  return name.replace(SHORT_FORMS, (found, closed: string | undefined, open: string, at: number) => {
    const short = closed ?? open;
    if (at === 0) return `${short})`;
    return at + found.length === name.length ? `(${short}` : `(${short})`;
  });
}

/** `name` is in a bank's kana, apart from its kanji. The result stays as it is when it is abbreviated again. */
export function abbreviate(name: string): string {
  const spelt = name
    .replace(SPACED_TERMS, '$1$2')
    .replace(TERMS, (term) => BARE_FORMS.get(term) ?? `(${BRACKETED_FORMS.get(term)})`);
  const short = placeBrackets(spelt);
  return short === name ? name : abbreviate(short);
}

/** False for a mere company form, and for the dash that people type in an empty cell. */
export function hasOwnName(abbreviated: string): boolean {
  return /[^ ().-]/.test(abbreviated.replace(SHORT_FORMS, ''));
}
