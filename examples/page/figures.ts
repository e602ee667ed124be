// Words numbers for people.

const UNITS = ["B", "kB", "MB", "GB", "TB"];
/** Made as the page loads, since the first takes long enough to slow a short reading. */
const NUMBERS = new Intl.NumberFormat("en");

export function formatCount(count: number): string {
  return NUMBERS.format(count);
}

export function formatAmount(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  const rounded = Number(Math.round(bytes).toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), UNITS.length - 1);
  return `${formatCount(rounded / 1000 ** power)} ${UNITS[power]}`;
}
