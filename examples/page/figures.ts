// Words numbers for people.

const UNITS = ["B", "kB", "MB", "GB", "TB"];

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function formatAmount(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  const rounded = Number(Math.round(bytes).toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), UNITS.length - 1);
  return `${formatCount(rounded / 1000 ** power)} ${UNITS[power]}`;
}
