/*
 * A party of a SpinBarrier, written from the layout in docs/barrier.md. It does what Ledger.java
 * does. Usage: party FILE PARTIES INDEX ROUNDS
 */
#include <fcntl.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { FILE_BYTES = 4096, FIRST_SLOT = 16, PATIENCE_SECONDS = 60 };

/* Returns the word that the arrival wrote. */
static uint32_t arrive(_Atomic uint32_t *word, uint32_t parties, uint32_t span) {
  if (parties == span) {
    return atomic_fetch_add(word, 1) + 1;
  }
  uint32_t seen = atomic_load(word);
  uint32_t next;
  do {
    next = seen + (seen % span == parties - 1 ? span - parties + 1 : 1);
  } while (!atomic_compare_exchange_weak(word, &seen, next));
  return next;
}

/* Returns 1 to the last party. Like the article's barrier, it watches one bit of the phase. */
static int await(_Atomic uint32_t *word, uint32_t parties, uint32_t span) {
  uint32_t arrival = arrive(word, parties, span);
  if (arrival % span == 0) {
    return 1;
  }
  while (((atomic_load(word) ^ arrival) & span) == 0) {
    sched_yield();
  }
  return 0;
}

int main(int argc, char **argv) {
  if (argc != 5) {
    fputs("usage: party FILE PARTIES INDEX ROUNDS\n", stderr);
    return 2;
  }
  alarm(PATIENCE_SECONDS); /* so that a failed test leaves no process behind */
  int parties = atoi(argv[2]), index = atoi(argv[3]), rounds = atoi(argv[4]);
  void *memory = mmap(NULL, FILE_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, open(argv[1], O_RDWR), 0);
  if (memory == MAP_FAILED) {
    perror(argv[1]);
    return 2;
  }
  uint32_t span = 1;
  while (span < (uint32_t)parties) {
    span *= 2;
  }
  int lasts = 0;
  for (int round = 1; round <= rounds; round++) {
    int32_t *slots = (int32_t *)memory + FIRST_SLOT + round % 2 * parties;
    slots[index] = round;
    lasts += await(memory, parties, span);
    for (int other = 0; other < parties; other++) {
      if (slots[other] != round) {
        fprintf(stderr, "round %d: party %d is at %d\n", round, other, slots[other]);
        return 1;
      }
    }
  }
  printf("%d\n", lasts);
  return 0;
}
