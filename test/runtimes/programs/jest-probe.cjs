// Jest's tests of the package. The caller supplies the two entries, by `require` or by `import`.

module.exports = function probe({ fnmatch, Locale, Regex, RegexError, RegexSet, scan }, { expandSync }) {
  test("the environment is the one that was asked for", () => {
    expect(typeof TextDecoder).toBe(typeof document === "undefined" ? "function" : "undefined");
  });

  test("strings", () => {
    const filler = "time to go, я".repeat(20_000);
    expect([...new Regex("(a|ab)(c|bcd)(d*)").exec("abcd")]).toEqual(["abcd", "ab", "c", "d"]);
    expect(new Regex("диск [0-9]+").find(`${filler}диск 31`).text).toBe("диск 31");
    expect(new RegexSet(["dis[ck]", "net", "[0-9]$"]).matches("disk 9")).toEqual([0, 2]);
    expect(fnmatch("*.lo[gk]", "app.log")).toBe(true);
  });

  test.each([
    ["this realm's bytes", (text) => Uint8Array.from(Buffer.from(text))],
    ["a Buffer, which is from another realm", (text) => Buffer.from(text)],
  ])("%s", (_, bytesOf) => {
    expect(new Regex("диск").count(bytesOf("time to go, диск".repeat(20_000)))).toBe(20_000);
    const replaced = new Regex("[0-9]+").replaceAll(bytesOf("диск 7"), "№$&");
    expect(replaced).toEqual(Uint8Array.from(Buffer.from("диск №7")));
  });

  test("scan", async () => {
    async function* chunks() {
      yield "ok\nERROR диск 7\n";
      yield Buffer.from("ERROR 😀\n");
    }
    const lines = [];
    for await (const { text } of scan(new Regex("^ERROR"), chunks())) lines.push(text);
    expect(lines).toEqual(["ERROR диск 7", "ERROR 😀"]);
  });

  test("leftmost/node shares the classes", () => {
    expect(expandSync("examples/*.lo[[:alpha:]]", { locale: Locale.C })).toEqual(["examples/sample.log"]);
    expect(() => expandSync("[[:nothing:]]")).toThrow(RegexError);
  });
};
