const UNITS = ["bytes", "kB", "MB", "GB", "TB"];

export function roughly(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function size(bytes: number): string {
  const power = Math.floor(Math.log10(Math.max(bytes, 1)) / 3);
  return `${roughly(Math.round(bytes) / 1000 ** power)} ${UNITS[power]}`;
}

export function lineCount(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "line" : "lines"}`;
}
