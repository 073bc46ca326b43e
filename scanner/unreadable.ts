/** A `File` is a snapshot: once it has changed on disk, Chromium and WebKit refuse to read any of it. */
export function isUnreadable(file: File): Promise<boolean> {
  const firstByte = file.size === 0 ? file : file.slice(0, 1);
  return firstByte.arrayBuffer().then(
    () => false,
    () => true,
  );
}
