// Rounds lengths, and writes them as a builder does. Only the server reads one that is typed.

// Six places keep a third of a foot from drifting, and keep saved designs short.
export const tidy = (feet) => Math.round(feet * 1e6) / 1e6 + 0;

export function feetAndInches(feet) {
  const halves = Math.round(Math.abs(feet) * 24);
  const inches = `${Math.floor((halves % 24) / 2)}${halves % 2 ? " 1/2" : ""}`;
  return `${feet < 0 && halves ? "-" : ""}${Math.floor(halves / 24)}'${halves % 24 ? `-${inches}"` : ""}`;
}
