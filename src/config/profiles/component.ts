import { words } from "../dialect.js";
import type { Component } from "../profile.js";

/** Lets the built-in profiles write their long lists with spaces. */
export function component(name: string, paths: string, keywords: string): Component {
  return { name, paths: words(paths), keywords: words(keywords) };
}

export function binding(language: string, paths: string, keywords: string): Component {
  return { ...component(`${language} bindings`, paths, keywords), binding: language };
}

/** What the SMT-LIB standard calls each theory's sorts, operators and logics. */
export const THEORY_WORDS = {
  strings: "string regex sequence str. re. seq. RegLan QF_S QF_SLIA QF_SNIA",
  bitVectors: `bitvector bit-vector BitVec bvadd bvsub bvmul bvudiv bvsdiv bvurem bvsrem bvsmod bvshl bvlshr bvashr bvand bvor
    bvxor bvnot bvneg bvult bvule bvslt bvsle bv2nat bv2int int2bv zero_extend sign_extend QF_BV QF_ABV QF_UFBV QF_AUFBV`,
  floats: "floating-point FloatingPoint Float16 Float32 Float64 RoundingMode fp. to_fp NaN QF_FP QF_BVFP QF_FPLRA",
  arrays: "Array select store QF_AX QF_ABV QF_ALIA QF_AUFLIA QF_AUFBV",
  datatypes: "datatype declare-datatype declare-datatypes QF_DT QF_UFDT",
  linear: "arithmetic simplex div mod to_int to_real is_int QF_LIA QF_LRA QF_LIRA QF_IDL QF_RDL LIA LRA",
  nonlinear: "nonlinear non-linear polynomial QF_NRA QF_NIA QF_UFNRA QF_UFNIA NRA NIA",
  quantifiers: "quantifier forall exists e-matching ematching mbqi trigger instantiation",
};
