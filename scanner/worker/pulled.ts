type Give<T> = (item: T) => Promise<void>;

/**
 * A generator of what `produce` gives, for a producer that gives from more than one place and so cannot `yield`. It
 * waits in `give` until the next item is wanted, and `give` throws once no more are.
 */
export async function* pulled<T>(produce: (give: Give<T>) => Promise<void>): AsyncGenerator<T, void> {
  let offer: (given: { item: T } | undefined) => void;
  let fail: (error: unknown) => void;
  let resume = (): void => {
    resume = () => {};
    produce(give).then(
      () => offer(undefined),
      (error) => fail(error),
    );
  };
  let isLeft = false;
  const give: Give<T> = async (item) => {
    if (!isLeft) {
      await new Promise<void>((resolve) => {
        resume = resolve;
        offer({ item });
      });
    }
    if (isLeft) throw new Error("no more is wanted");
  };
  try {
    for (;;) {
      const given = await new Promise<{ item: T } | undefined>((resolve, reject) => {
        [offer, fail] = [resolve, reject];
        resume();
      });
      if (given === undefined) return;
      yield given.item;
    }
  } finally {
    isLeft = true;
    resume();
  }
}
