import type { Profile } from "../../profile.js";
import { generic } from "../generic.js";
import { components } from "./components.js";

export const cvc5: Profile = {
  name: "cvc5",
  markers: ["include/cvc5/cvc5.h", "src/api/cpp/cvc5.cpp", "src/api/cvc4cpp.h"],
  repositories: ["cvc5/cvc5", "CVC4/CVC4", "cvc5/cvc5-projects", "CVC4/cvc4-projects"],
  renames: [
    { from: "CVC4/CVC4", to: "cvc5/cvc5" },
    { from: "CVC4/cvc4-projects", to: "cvc5/cvc5-projects" },
  ],
  programs: ["cvc5", "cvc4"],
  components,
  bystanders: [
    {
      name: "a container",
      paths: ["src/context/", "src/util/dense_map.h", "src/util/bin_heap.h", "src/prop/minisat/mtl/"],
      functions: ["context::", "(?:DenseMap|BinaryHeap|Minisat::vec)::"],
    },
    {
      name: "a term's accessor",
      paths: [
        "src/expr/node.h",
        "src/expr/node_value.",
        "src/expr/node_builder.",
        "src/expr/type_node.h",
        "src/expr/attribute",
        "src/expr/metakind",
      ],
      functions: ["(?:NodeTemplate|NodeBuilder|expr::NodeValue|expr::attr)::"],
    },
    {
      name: "assertion machinery",
      paths: ["src/base/check.", "src/base/exception.", "src/main/signal_handlers."],
      functions: ["FatalStream::"],
    },
    {
      name: "a model checker",
      checksResults: true,
      paths: ["src/smt/check_models."],
      functions: ["[\\w:]*::(?:checkModel|checkTheoryAssertionsWithModel|debugCheckModel)$"],
    },
    {
      name: "a result checker",
      checksResults: true,
      paths: ["src/smt/proof_final_callback.", "src/proof/proof_checker.", "src/proof/proof_ensure_closed."],
      functions: [
        "[\\w:]*::(?:checkUnsatCore|checkProof|checkSynthSolution|checkAbduct|checkInterpol|notifyCheckSatResult)$",
      ],
    },
    ...generic.bystanders,
  ],
  unblamed: [
    { name: "a signal handler", handlesSignals: true, paths: ["src/main/signal_handlers."], functions: [] },
    { name: "a proof checker", checksResults: true, paths: [], functions: ["[\\w:]*Proof(?:Rule)?Checker::"] },
    ...generic.unblamed,
  ],
  entryPoints: ["src/api/", "src/main/", "include/"],
  versionPatterns: [
    String.raw`\bcvc[45][ =_-]{1,3}(?:version:? |v)?(\d{1,2}\.\d{1,2}(?:\.\d{1,3})?(?:-dev[\w.]{0,30})?)`,
    ...generic.versionPatterns,
  ],
  namespaces: ["cvc5::internal", "cvc5", "CVC4", "CVC5"],
  commits: { ...generic.commits, footers: [] },
  build: {
    cmakeArguments: [
      "-DENABLE_AUTO_DOWNLOAD=ON",
      // The defaults of its configure.sh. CMake's own link with -static, which no sanitizer allows, and lack libpoly.
      "-DBUILD_SHARED_LIBS=ON",
      "-DUSE_POLY=ON",
      // A debug build would turn both on. Our line tables are enough, at a fraction of the size.
      "-DENABLE_DEBUG_SYMBOLS=OFF",
      "-DENABLE_UNIT_TESTING=OFF",
    ],
    testCmakeArguments: ["-DENABLE_UNIT_TESTING=ON"],
    releaseType: "Production",
    solver: "bin/cvc5",
    solverTargets: ["cvc5-bin"],
    testTargets: ["build-tests"],
    bindings: {
      cmakeArguments: ["-DBUILD_BINDINGS_PYTHON=ON"],
      solverTargets: ["cvc5_python_api"],
      paths: ["src/api/python/"],
    },
    unused: ["examples/", "test/", "src/api/java/", "src/api/python/"],
    releaseAssets: [String.raw`^cvc5-Linux(?:-x86_64)?-static\.zip$`, "^cvc5-Linux$"],
  },
  tests: {
    regression: {
      path: "test/regress/cli/regress0/issue{issue}.smt2",
      list: "test/regress/cli/CMakeLists.txt",
      expectedPrefix: "; EXPECT: ",
      optionsPrefix: "; COMMAND-LINE: ",
    },
    seeds: ["test/regress/cli"],
    skip: ["^regress[34]/"],
    timeoutSeconds: 600,
    // Keeps out its own handler, which prints no stack.
    sanitizerOptions: ["handle_segv=2", "handle_sigill=2"],
  },
};
