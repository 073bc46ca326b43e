import { Address, Register } from "../boundary";
import { Words } from "../heap";

export class Registers {
  @inline static get(register: Register): i32 {
    return Words.get(Address.Registers, register);
  }

  @inline static set(register: Register, value: i32): void {
    Words.set(Address.Registers, register, value);
  }
}
