import type { Profile } from "../profile.js";

/** For any repository. The other profiles build on its bystanders. */
export const generic: Profile = {
  name: "generic",
  markers: [],
  repositories: [],
  renames: [],
  programs: [],
  components: [],
  bystanders: [
    {
      name: "the C or C++ runtime",
      paths: [
        "usr/include/",
        "include/c++/",
        "sysdeps/",
        "nptl/",
        "csu/",
        "libstdc++",
        "libc.so",
        "libc-",
        "libsystem_",
        "libpthread",
        "ntdll.dll",
        "ucrtbase",
      ],
      functions: [
        "(?:std|__gnu_cxx|__cxxabiv1|boost)::",
        "_{1,3}(?:GI_|libc_|pthread_|cxa_|mem|str|gmp|Unwind_)",
        "(?:mem(?:cpy|move|set|cmp)|str(?:n?len|n?cpy|n?cmp|dup)|main|_start|start_thread|clone3?)$",
      ],
    },
    {
      name: "an allocator",
      paths: [],
      functions: ["operator (?:new|delete)", "(?:_int_)?(?:malloc|calloc|realloc|c?free)(?:_printerr|_consolidate)?$"],
    },
    {
      name: "assertion machinery",
      paths: ["sanitizer_common/", "libsanitizer/", "compiler-rt/", "libasan", "libubsan", "libclang_rt"],
      functions: [
        "_{0,3}(?:abort|raise|gsignal|pthread_kill|assert_(?:fail|rtn)\\w*)$",
        "_{2,3}(?:[amtl]san|ubsan|sanitizer|interceptor)",
      ],
    },
    {
      name: "a language runtime",
      paths: [
        "rustc/",
        "library/core/",
        "library/std/",
        "libraries/base/",
        "ctypes/",
        "importlib",
        "unittest/",
        "_pytest/",
        "libffi",
        "libpython",
        "libjvm",
      ],
      functions: [
        "(?:java|javax|jdk|sun|kotlin|scala|junit|org\\.junit)\\.",
        "(?:core|alloc)::|rust_begin_unwind",
        "_?Py[A-Z_]|ffi_call",
      ],
    },
  ],
  unblamed: [
    {
      name: "a signal handler",
      handlesSignals: true,
      paths: [],
      functions: [
        String.raw`[\w:]*(?:on_?|handle_?|catch_?)(?:ctrl_?c|sig(?:nal|int|term|alrm|xcpu|segv|abrt)|timeout|interrupt)\w*$`,
        String.raw`[\w:]*(?:ctrl_?c|[Ss]ig[a-z]{0,4}|segv|ill|timeout|alarm|interrupt)_?[Hh]andler$`,
        "_sigtramp$|__restore_rt$",
      ],
    },
  ],
  entryPoints: [],
  versionPatterns: [String.raw`\b(?:version|release)\W{1,6}v?(\d{1,4}(?:\.\d{1,4}){1,3})`],
  namespaces: [],
  commits: {
    bots: ["^dependabot", "^renovate"],
    imports: [
      String.raw`^\w+\(deps[\w-]*\)`,
      "^squashed '",
      String.raw`^(?:\w+: )?(?:bump|upgrade|update|vendor|sync|import)\b.{0,80}\b(?:to|from) (?:version |upstream|v?\d)`,
    ],
    footers: ["ACKs for top commit", "ACKs for commit", "Tree-SHA512:"],
  },
  build: {},
  tests: {},
};
