/*
 * The protocol of protocol.ts, for a helper in C. The helper defines `greet` and `respond`, which fill the reply.
 * Built natively this serves them over standard input and output; built for WebAssembly it exports `answer`.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum operation { FIRST, WHOLE, ALL, REPLACE };
enum status { OK, REJECTED, NO_MEMORY, TOO_MANY, FAILED, READY };

/* Its bytes are followed by a NUL. */
struct text {
  const char *bytes;
  size_t length;
};

struct request {
  int32_t operation, max_matches, subject_count;
  struct text flags, settings, argument, pattern;
  const unsigned char *unread;
};

/* Replies READY with the version, or FAILED with why it cannot serve. */
void greet(void);
void respond(struct request *request);

static unsigned char *reply;
static size_t reply_length, reply_capacity;

static inline void *resize(void *block, size_t bytes) {
  block = realloc(block, bytes);
  if (!block) abort();
  return block;
}

static inline int32_t word_at(const unsigned char *at) {
  return (int32_t)(at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24);
}

static inline int32_t next_word(struct request *request) {
  request->unread += 4;
  return word_at(request->unread - 4);
}

/* After the pattern, this gives each subject in turn. */
static inline struct text next_text(struct request *request) {
  struct text text;
  text.length = next_word(request);
  text.bytes = (const char *)request->unread;
  request->unread += text.length + 1;
  return text;
}

/* Where the search of the next subject starts. */
static inline size_t next_offset(struct request *request) {
  if (request->operation != FIRST) return 0;
  return strtoul(request->argument.bytes, (char **)&request->argument.bytes, 10);
}

static inline int has_flag(const struct request *request, char letter) {
  return strchr(request->flags.bytes, letter) != NULL;
}

static inline int setting(const struct request *request, const char *name, int otherwise) {
  size_t length = strlen(name);
  for (const char *at = request->settings.bytes; (at = strstr(at, name)); at += length) {
    if ((at == request->settings.bytes || at[-1] == ' ') && at[length] == '=') return atoi(at + length + 1);
  }
  return otherwise;
}

static inline void set_word(size_t place, int32_t word) {
  for (int byte = 0; byte < 4; byte++) reply[place + byte] = (uint32_t)word >> 8 * byte;
}

/* Makes room at the end of the reply, and returns its place. */
static inline size_t extend(size_t bytes) {
  if (reply_length + bytes > reply_capacity) {
    reply_capacity = 2 * (reply_length + bytes) + 1024;
    reply = resize(reply, reply_capacity);
  }
  reply_length += bytes;
  set_word(0, reply_length - 4);
  return reply_length - bytes;
}

/* Returns the word's place, so that a count can be set later. */
static inline size_t put(int32_t word) {
  size_t place = extend(4);
  set_word(place, word);
  return place;
}

static inline void put_text(const char *bytes, size_t length) {
  put(length);
  size_t place = extend(length + 1);
  memcpy(reply + place, bytes, length);
  reply[place + length] = 0;
}

static inline void begin_reply(enum status status) {
  reply_length = 0;
  extend(4);
  put(status);
}

static inline void reply_with_text(enum status status, const char *text) {
  begin_reply(status);
  put_text(text, strlen(text));
}

static inline struct request read_request(const unsigned char *body) {
  struct request request = {.unread = body};
  request.operation = next_word(&request);
  request.max_matches = next_word(&request);
  request.subject_count = next_word(&request);
  request.flags = next_text(&request);
  request.settings = next_text(&request);
  request.argument = next_text(&request);
  request.pattern = next_text(&request);
  return request;
}

#ifdef __wasm__

/* The reply is good until the next call. */
const unsigned char *answer(const unsigned char *message) {
  struct request request = read_request(message + 4);
  respond(&request);
  return reply;
}

#else

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

static void send_reply(void) {
  if (fwrite(reply, 1, reply_length, stdout) != reply_length || fflush(stdout)) exit(1);
}

#ifdef __linux__

static void end_with_parent(void) { prctl(PR_SET_PDEATHSIG, SIGKILL); }

#else

static void end_if_orphaned(int signal) {
  if (getppid() == 1) _exit(signal);
}

static void end_with_parent(void) {
  struct itimerval each_busy_second = {.it_value.tv_sec = 1, .it_interval.tv_sec = 1};
  signal(SIGPROF, end_if_orphaned);
  setitimer(ITIMER_PROF, &each_busy_second, NULL);
}

#endif

static void lower_limit(int resource, rlim_t value) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) || limit.rlim_cur <= value) return;
  limit.rlim_cur = value;
  setrlimit(resource, &limit);
}

/* The one argument is the memory limit in bytes. */
int main(int argc, char **argv) {
  end_with_parent();
  lower_limit(RLIMIT_CORE, 0);
  if (argc > 1) lower_limit(RLIMIT_AS, strtoull(argv[1], NULL, 10));
  greet();
  send_reply();
  for (unsigned char length[4]; fread(length, sizeof length, 1, stdin) == 1;) {
    unsigned char *body = resize(NULL, word_at(length));
    if (fread(body, word_at(length), 1, stdin) != 1) exit(0);
    struct request request = read_request(body);
    respond(&request);
    send_reply();
    free(body);
  }
  return 0;
}

#endif
