/* Stands in for the coverage build SOLVER, and becomes it. A watcher outside its process group, which outlives a SIGKILL,
 * adds the edges that it took to RECORD/edges, and leaves its input in RECORD/runs if any of them was new. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static unsigned char *counters, *edges;
static unsigned long count, fresh;
static char buffer[1 << 16];

static long milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void attach(void) {
  unsigned long offset;
  FILE *about = fopen(".coverage/0.about", "r");
  if (!about) return;
  if (fscanf(about, "%lu %lu", &offset, &count) == 2) {
    int own = open(".coverage/0.counters", O_RDONLY), all = open(RECORD "/edges", O_RDWR | O_CREAT, 0600);
    if (own >= 0 && ftruncate(all, count) == 0) {
      counters = (unsigned char *)mmap(0, offset + count, PROT_READ, MAP_SHARED, own, 0) + offset;
      edges = mmap(0, count, PROT_READ | PROT_WRITE, MAP_SHARED, all, 0);
    }
  }
  fclose(about);
}

static void add_edges(void) {
  for (unsigned long at = 0; counters && at < count; at++)
    if (counters[at] && !edges[at]) edges[at] = 1, fresh++;
}

/* A run's file: each argument and a NUL, another NUL, the script, a NUL, and the milliseconds that the run lasted. */
static void watch(char **argv, int solver, int feed) {
  long start = milliseconds(), added = start, size;
  char path[4096];
  snprintf(path, sizeof path, RECORD "/runs/%012ld-%d", start, getpid());
  FILE *run = fopen(path, "w");
  for (argv++; *argv; argv++) fprintf(run, "%s%c", *argv, 0);
  fputc(0, run);
  for (int file = open(argv[-1], O_RDONLY); (size = read(file, buffer, sizeof buffer)) > 0;) fwrite(buffer, 1, size, run);
  for (struct pollfd waits[] = {{solver, POLLIN}, {0, POLLIN}}; !waits[0].revents;) {
    poll(waits, 2, counters ? 500 : 1);
    if (!counters) attach();
    if (waits[1].revents && (size = read(0, buffer, sizeof buffer)) > 0) {
      fwrite(buffer, 1, size, run);
      if (write(feed, buffer, size) < 0) break;
    } else if (waits[1].revents) waits[1].fd = -1, close(feed);
    if (milliseconds() - added >= 500) add_edges(), added = milliseconds();
  }
  add_edges();
  fprintf(run, "%c%ld", 0, milliseconds() - start);
  fclose(run);
  if (!fresh) unlink(path);
}

int main(int argc, char **argv) {
  int feed[2], solver = syscall(SYS_pidfd_open, getpid(), 0);
  (void)argc;
  mkdir(".coverage", 0700);
  if (solver < 0 || pipe(feed) != 0) return 125;
  if (fork() == 0) {
    setsid();
    if (fork() != 0) _exit(0);
    signal(SIGPIPE, SIG_IGN);
    close(1), close(2), close(feed[0]);
    watch(argv, solver, feed[1]);
    _exit(0);
  }
  wait(NULL);
  dup2(feed[0], 0);
  close(feed[0]), close(feed[1]);
  argv[0] = SOLVER;
  execv(SOLVER, argv);
  return 126;
}
