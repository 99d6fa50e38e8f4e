// The shape of the table of theories. Generating, mutating and reducing terms all read this one table.

/** A sort as it is printed, such as `(_ BitVec 8)`. */
export type Sort = string;

/** The values of a signature's variables: sorts, or numerals such as a width. */
export type Bindings = Readonly<Record<string, string>>;

export interface Rank {
  /** One or more operators. */
  names: string;
  /** Argument sorts, `->`, and the result. A word that starts with `?` is a variable; `...` repeats the last argument. */
  shape: string;
  /** The variables of an indexed operator, as in `(_ extract ?i ?j)`. */
  indices?: string[];
  /** Gives further variables from the numerals among the others, or null if those do not fit. */
  derive?(numerals: Readonly<Record<string, number>>): Record<string, number> | null;
  /** The arguments that must be literals other than zero for a term to stay linear. */
  linearIn?: number;
  /** Nearly every script has it, so it says nothing about the cause of a bug. */
  isCommon?: boolean;
  /** Solvers may rightly differ on what it means, so only a crash counts where it is used. */
  isOpen?: boolean;
}

export interface Theory {
  name: string;
  signatures: Rank[];
  /** No standard logic has its operators. */
  isExtension?: boolean;
  /** Values at the edges of a sort, the simplest first. Undefined if the sort is another theory's. */
  literals?(sort: Sort): string[] | undefined;
}

export const bitVec = (width: number | string): Sort => `(_ BitVec ${width})`;
export const float = (exponent: number | string, significand: number | string): Sort =>
  `(_ FloatingPoint ${exponent} ${significand})`;

export function numeralsIn(sort: Sort): number[] {
  return (sort.match(/\b\d+\b/g) ?? []).map(Number);
}
