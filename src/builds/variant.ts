// One way of building the checkout.
export interface Variant {
  /** Names its folder. */
  name: string;
  flags: string[];
  cxxFlags?: string[];
  linkFlags?: string[];
  isOptimised?: boolean;
  /** Files may be compiled together, which is quicker but blurs which object holds what. */
  mayJoinFiles?: boolean;
  /** The project's tests are built too. */
  hasTests?: boolean;
}
