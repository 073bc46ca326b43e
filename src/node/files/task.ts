// A task is a generator that asks about paths in batches, so that the same code serves callers that block and that wait.

import type { Dirent, Stats } from "node:fs";
import { type Path, pathOf } from "./names.ts";

/** What a task may ask about a path, and what it is told. */
interface Answers {
  list: Dirent[];
  /** The names in a directory, as bytes. */
  spell: Uint8Array[];
  lstat: Stats;
  stat: Stats;
  realpath: Buffer;
}

type Question = keyof Answers;

/** Work on files that ends with a `T`. */
export type Task<T> = Generator<{ question: Question; paths: readonly string[] }, T, unknown[]>;

/** The calls that answer a task. They give `undefined` for a path that is to be passed over. */
export type Disk = { readonly [Q in Question]: (path: Path) => Answers[Q] | undefined };
/** As `Disk`, with promises. */
export type AsyncDisk = { readonly [Q in Question]: (path: Path) => Promise<Answers[Q] | undefined> };

/** One answer for each path. */
export function* ask<Q extends Question>(question: Q, paths: readonly string[]): Task<(Answers[Q] | undefined)[]> {
  return paths.length === 0 ? [] : ((yield { question, paths }) as (Answers[Q] | undefined)[]);
}

/** Runs a task to its end, and blocks meanwhile. */
export function runSync<T>(task: Task<T>, disk: Disk): T {
  let step = task.next();
  while (!step.done) {
    const { question, paths } = step.value;
    step = task.next(paths.map((path) => disk[question](pathOf(path))));
  }
  return step.value;
}

/** Enough calls in flight to fill the thread pool, without making the process's other file work wait long. */
const AT_ONCE = 64;

/** Runs a task to its end, with several calls in flight. */
export async function runAsync<T>(task: Task<T>, disk: AsyncDisk): Promise<T> {
  let step = task.next();
  while (!step.done) {
    const { question, paths } = step.value;
    const answers: unknown[] = [];
    for (let at = 0; at < paths.length; at += AT_ONCE) {
      answers.push(...(await Promise.all(paths.slice(at, at + AT_ONCE).map((path) => disk[question](pathOf(path))))));
    }
    step = task.next(answers);
  }
  return step.value;
}
