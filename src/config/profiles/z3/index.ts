import { words } from "../../dialect.js";
import type { Profile } from "../../profile.js";
import { generic } from "../generic.js";
import { components } from "./components.js";

const inUtil = (names: string): string[] => names.split(" ").map((name) => `src/util/${name}`);

export const z3: Profile = {
  name: "z3",
  markers: ["src/api/z3_api.h"],
  repositories: ["Z3Prover/z3"],
  renames: [],
  programs: ["z3"],
  components,
  bystanders: [
    {
      name: "a container",
      paths: inUtil(
        "vector.h old_vector.h buffer.h array.h parray.h hashtable.h chashtable.h map.h heap.h dlist.h list.h bit_vector. " +
          "uint_set.h union_find.h obj_ ref.h ref_ scoped_vector.h scoped_ptr_vector.h trail.h util.h",
      ),
      functions: [
        "(?:old_|ptr_|ref_|s|scoped_)?(?:vector|buffer)(?:_core)?::",
        "(?:core_hashtable|chashtable|table2map|obj_map|obj_hashtable|obj_ref|obj_hash_entry|ref|ref_manager_wrapper)::",
      ],
    },
    {
      name: "a term's accessor",
      paths: ["src/ast/ast.h"],
      functions: [
        "(?:ast|app|expr|decl|func_decl|sort|symbol)::",
        "ast_manager::(?:inc_ref|dec_ref|delete_node)$",
        "(?:is|to)_app(?:_of)?$",
      ],
    },
    {
      name: "an allocator",
      paths: inUtil("memory_manager. small_object_allocator. region. page."),
      functions: ["(?:memory|small_object_allocator|region)::", "(?:de)?alloc(?:_s?vect)?$"],
    },
    {
      name: "assertion machinery",
      paths: inUtil("debug."),
      functions: ["(?:notify_assertion_violation|invoke_gdb|invoke_debugger|invoke_exit_action)$"],
    },
    {
      name: "a model checker",
      checksResults: true,
      paths: ["src/smt/smt_context_inv.cpp", "src/sat/sat_integrity_checker.cpp", "src/sat/smt/euf_invariant.cpp"],
      functions: ["[\\w:]*::(?:validate_model|check_model|validate_check_sat_result)$"],
    },
    {
      name: "the bindings' error check",
      paths: ["z3core.py"],
      functions: ["_z3_assert$", "com\\.microsoft\\.z3\\.Native\\."],
    },
    ...generic.bystanders,
  ],
  unblamed: [
    {
      name: "a proof checker",
      checksResults: true,
      paths: [
        "src/ast/proofs/proof_checker.",
        "src/sat/sat_drat.",
        "src/sat/smt/euf_proof_checker.",
        ...["arith", "bv", "distinct", "q", "tseitin"].map((theory) => `src/sat/smt/${theory}_theory_checker.`),
      ],
      functions: ["[\\w:]*(?:proof_checker|theory_checker|drat)::", "[\\w:]*::(?:check_proof|validate_unsat_core)$"],
    },
    { name: "a signal handler", handlesSignals: true, paths: inUtil("scoped_ctrl_c. scoped_timer."), functions: [] },
    ...generic.unblamed,
  ],
  entryPoints: ["src/api/", "src/shell/"],
  versionPatterns: [
    String.raw`\bz3(?:-solver)?[ =_[-]{1,3}(?:version:? |v)?(\d{1,2}\.\d{1,2}(?:\.\d{1,3}){0,2})`,
    ...generic.versionPatterns,
  ],
  namespaces: [],
  commits: { ...generic.commits, footers: [] },
  build: {
    // With the commit's hash in a header, every commit would rebuild what includes it.
    cmakeArguments: [
      "-DZ3_BUILD_TEST_EXECUTABLES=ON",
      "-DZ3_BUILD_LIBZ3_SHARED=OFF",
      "-DZ3_INCLUDE_GIT_HASH=OFF",
      "-DZ3_INCLUDE_GIT_DESCRIBE=OFF",
      // Their names before 4.8.7.
      "-DINCLUDE_GIT_HASH=OFF",
      "-DINCLUDE_GIT_DESCRIBE=OFF",
    ],
    solver: "z3",
    solverTargets: ["shell"],
    testTargets: ["test-z3"],
    bindings: {
      cmakeArguments: ["-DZ3_BUILD_LIBZ3_SHARED=ON", "-DZ3_BUILD_PYTHON_BINDINGS=ON"],
      solverTargets: ["build_z3_python_bindings"],
      paths: ["src/api/python/"],
    },
    unity: true,
    unused: words(`
      examples/ contrib/ src/test/ src/api/python/ src/api/java/ src/api/dotnet/ src/api/ml/ src/api/js/ src/api/julia/
      src/api/c++/ azure-pipelines.yml .travis.yml RELEASE_NOTES scripts/nightly.yaml scripts/release.yml`),
    releaseAssets: [String.raw`^z3-[\w.]+-x64-(?:glibc|ubuntu|debian)-[\d.]+\.zip$`],
  },
  tests: {
    // They have a repository of their own, Z3Prover/z3test.
    seeds: ["z3test/regressions", "../z3test/regressions"],
    // A test that needs arguments is listed with "(...)" and so does not match.
    suite: { program: "test-z3", listArguments: ["/h"], namePattern: String.raw`^ {4}(\w+)$` },
    regression: {
      repository: "Z3Prover/z3test",
      path: "regressions/smt2/{issue}.smt2",
      expectedSuffix: ".expected.out",
    },
    suppressions: {
      asan: "contrib/suppressions/sanitizers/asan.txt",
      lsan: "contrib/suppressions/sanitizers/lsan.txt",
      ubsan: "contrib/suppressions/sanitizers/ubsan.txt",
    },
  },
};
