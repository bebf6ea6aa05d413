import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { shellWord } from "../../src/core/words.ts";

test("a word reaches the program whole, with no quotes that PowerShell or cmd would read differently", () => {
  const words = ["origin/main", "my app", "it's", "a&b;c|d", "@team", "a,b", "#1", "50%", "(x)", "café", "~me", "a*"];
  const command = `printf "%s\\n" ${words.map(shellWord).join(" ")}`;
  expect(execFileSync("sh", ["-c", command], { encoding: "utf8" }).split("\n").slice(0, -1)).toEqual(words);
  expect(words.slice(1).map(shellWord)).toEqual(words.slice(1).map((word) => `"${word}"`));
});

test.each(["$(id)", "`id`", 'a"b', "%PATH%", "a!b", "a\\", "a\u201db", "a\nb"])("%j is left to the reader", (word) => {
  expect(shellWord(word)).toBe("NAME");
});
