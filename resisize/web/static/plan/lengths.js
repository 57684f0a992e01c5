// Lengths as a builder writes them.
const NUMBER = String.raw`(\d+\.?\d*|\.\d+)`;
const INCHES = String.raw`(?:${NUMBER}(?![\d/]))?[ -]*(?:(\d+)/([1-9]\d*))?`;
const FEET_AND_INCHES = new RegExp(String.raw`^${NUMBER} *(?:(?:'|ft\.?|feet|-| )[ -]*${INCHES} *(?:"|''|in\.?)?)?$`);
const INCHES_ALONE = new RegExp(String.raw`^${INCHES} *(?:"|''|in\.?)$`);
const METRIC = new RegExp(String.raw`^${NUMBER} *(m|cm|mm)$`);
const FEET_IN = { m: 1 / 0.3048, cm: 1 / 30.48, mm: 1 / 304.8 };

// Six places keep a third of a foot from drifting, and keep saved designs short.
export const tidy = (feet) => Math.round(feet * 1e6) / 1e6 + 0;

export function feetAndInches(feet) {
  const halves = Math.round(Math.abs(feet) * 24);
  const inches = `${Math.floor((halves % 24) / 2)}${halves % 2 ? " 1/2" : ""}`;
  return `${feet < 0 && halves ? "-" : ""}${Math.floor(halves / 24)}'${halves % 24 ? `-${inches}"` : ""}`;
}

// Returns the feet in text such as 12.5, 12'-6", 12 6, 150" or 3.8 m, or NaN.
export function readFeet(typed) {
  const plain = typed.trim().toLowerCase().replace(/[’′]/g, "'").replace(/[”″]/g, '"').replace("−", "-");
  const [sign, text] = plain.startsWith("-") ? [-1, plain.slice(1)] : [1, plain];
  const inches = (whole = 0, over = 0, under = 1) => (Number(whole) + over / under) / 12;
  let found;
  if ((found = text.match(METRIC))) return tidy(sign * found[1] * FEET_IN[found[2]]);
  if ((found = text.match(INCHES_ALONE)) && /\d/.test(text)) return tidy(sign * inches(...found.slice(1)));
  // "12 1/2" is twelve and a half feet, where 12' 1/2" is half an inch over twelve.
  if ((found = text.match(/^(\d+)[ -](\d+)\/([1-9]\d*) *(?:'|ft\.?)?$/))) return tidy(sign * (Number(found[1]) + found[2] / found[3]));
  if ((found = text.match(FEET_AND_INCHES))) return tidy(sign * (Number(found[1]) + inches(...found.slice(2))));
  return NaN;
}
