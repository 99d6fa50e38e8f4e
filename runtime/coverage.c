/* Linked into a coverage build. If the working folder has a folder .coverage, the edge counters are moved into files
 * there, so that they can be read after any ending, SIGKILL included, and a failure leaves its stack.
 * Otherwise it does nothing. */
#define _GNU_SOURCE
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))
#define DEEPEST 96

int __real_sigaction(int, const struct sigaction *, struct sigaction *);
sighandler_t __real_signal(int, sighandler_t);
sighandler_t __real___sysv_signal(int, sighandler_t);
void __real_exit(int), __real__exit(int), __real__Exit(int);

static const int FATAL[] = {SIGSEGV, SIGABRT, SIGFPE, SIGBUS, SIGILL, SIGTRAP};
static int folder = -1, modules;

static int create(const char *name, int module) {
  char path[32];
  snprintf(path, sizeof path, "%d.%s", module, name);
  return openat(folder, path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
}

static int put(int file, const void *bytes, size_t size) {
  for (ssize_t done; size > 0; bytes = (const char *)bytes + done, size -= done)
    if ((done = write(file, bytes, size)) <= 0) return 0;
  return 1;
}

/* Only the first is kept: a failed assertion may crash on its way out. */
static void write_stack(void) {
  void *frames[DEEPEST];
  int file = folder < 0 ? -1 : openat(folder, "stack", O_WRONLY | O_CREAT | O_EXCL, 0600);
  if (file >= 0) put(file, frames, backtrace(frames, DEEPEST) * sizeof *frames);
}

static void on_fatal(int number) {
  write_stack();
  raise(number);
}

static int is_ours(int number) {
  for (size_t at = 0; folder >= 0 && at < sizeof FATAL / sizeof *FATAL; at++)
    if (FATAL[at] == number) return 1;
  return 0;
}

/* The solver's own handlers would hide the stack, and so would its exit after an assertion. */
int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *old) {
  return __real_sigaction(number, is_ours(number) ? NULL : action, old);
}
sighandler_t __wrap_signal(int number, sighandler_t handler) {
  return is_ours(number) ? SIG_DFL : __real_signal(number, handler);
}
sighandler_t __wrap___sysv_signal(int number, sighandler_t handler) {
  return is_ours(number) ? SIG_DFL : __real___sysv_signal(number, handler);
}
#define WRAP_EXIT(name)            \
  void __wrap_##name(int status) { \
    if (status) write_stack();     \
    __real_##name(status);         \
  }
WRAP_EXIT(exit)
WRAP_EXIT(_exit)
WRAP_EXIT(_Exit)

static void catch_failures(void) {
  static char spare[1 << 16];
  stack_t stack = {.ss_sp = spare, .ss_size = sizeof spare};
  struct sigaction action = {.sa_handler = on_fatal, .sa_flags = SA_ONSTACK | SA_RESETHAND | SA_NODEFER};
  void *first;
  /* Its first call loads a library, which a handler must not. */
  backtrace(&first, 1);
  sigaltstack(&stack, NULL);
  for (size_t at = 0; at < sizeof FATAL / sizeof *FATAL; at++) __real_sigaction(FATAL[at], &action, NULL);
}

struct module {
  uintptr_t inside, base, end;
  const char *path;
};

static int find_module(struct dl_phdr_info *info, size_t size, void *data) {
  struct module *module = data;
  int holds = 0;
  (void)size;
  module->base = module->end = info->dlpi_addr;
  module->path = info->dlpi_name;
  for (int at = 0; at < info->dlpi_phnum; at++) {
    uintptr_t start = module->base + info->dlpi_phdr[at].p_vaddr, end = start + info->dlpi_phdr[at].p_memsz;
    if (info->dlpi_phdr[at].p_type != PT_LOAD) continue;
    holds |= module->inside >= start && module->inside < end;
    if (end > module->end) module->end = end;
  }
  return holds;
}

/* Called for each program and library, perhaps more than once. The counters share their pages with other data. */
EXPORTED void __sanitizer_cov_8bit_counters_init(char *start, char *stop) {
  static char *last;
  uintptr_t page = sysconf(_SC_PAGESIZE), low = (uintptr_t)start & -page, high = ((uintptr_t)stop + page - 1) & -page;
  struct module module = {.inside = (uintptr_t)start};
  char program[4096] = "";
  if (start == last || start == stop) return;
  last = start;
  if (folder < 0 && (folder = open(".coverage", O_DIRECTORY | O_CLOEXEC)) >= 0) catch_failures();
  if (folder < 0) return;

  int about = create("about", modules), counters = create("counters", modules);
  modules++;
  /* A child process finds the files taken. */
  if (about < 0 || counters < 0) return;
  dl_iterate_phdr(find_module, &module);
  if (!*module.path && readlink("/proc/self/exe", program, sizeof program - 1) > 0) module.path = program;
  if (put(counters, (void *)low, high - low) &&
      mmap((void *)low, high - low, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, counters, 0) != MAP_FAILED)
    dprintf(about, "%lu %lu %lu %lu %s", (uintptr_t)start - low, (uintptr_t)(stop - start), module.base, module.end, module.path);
  close(about);
  close(counters);
}

/* Each edge's address, and whether it begins a function. It is large, so it is written only on request. */
EXPORTED void __sanitizer_cov_pcs_init(const uintptr_t *start, const uintptr_t *stop) {
  if (folder < 0 || faccessat(folder, "wants-edges", F_OK, 0) != 0) return;
  int edges = create("edges", modules - 1);
  if (edges < 0) return;
  put(edges, start, (stop - start) * sizeof *start);
  close(edges);
}
