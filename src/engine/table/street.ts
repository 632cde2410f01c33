const PREFECTURE = '(?:東京都|北海道|京都府|大阪府|..県|(?:神奈川|和歌山|鹿児島)県)';
/** The cities whose wards count as part of the municipality. */
const WITH_WARDS =
  '札幌|仙台|さいたま|千葉|横浜|川崎|相模原|新潟|静岡|浜松|名古屋|京都|大阪|堺|神戸|岡山|広島|北九州|福岡|熊本';
/** The names that have 市, 郡, 町 or 村 before their end, and would be cut there. */
const AWKWARD =
  '(?:四日市|廿日市|野々市|大和郡山|蒲郡|小郡)市|(?:余市|高市)郡.+?[町村]|佐波郡玉村町|杵島郡大町町';
const MUNICIPALITY = new RegExp(
  `^${PREFECTURE}?\\s*(?:${AWKWARD}|(?:${WITH_WARDS})市\\s*.{1,4}?区|[^市区]{1,4}?郡.{1,8}?[町村]|[^市]{1,3}?区|.{1,7}?市|.{1,8}?[町村])`,
);

/** The part of an address after its municipality. All of it, if no municipality is found. */
export function streetOf(address: string): string {
  return address.replace(MUNICIPALITY, '').trimStart();
}
