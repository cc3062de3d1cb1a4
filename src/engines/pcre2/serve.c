/*
 * The host's libpcre2-8 as a helper, on ../runtime/serve.h. The library is on far more machines than its header, so it
 * is opened at run time, and the little that is needed of its stable interface is declared here.
 */
#include <dlfcn.h>

#include "serve.h"

#define ANCHORED 0x80000000u
#define NO_UTF_CHECK 0x40000000u
#define ENDANCHORED 0x20000000u
enum { CASELESS = 0x8, DOLLAR_ENDONLY = 0x10, DOTALL = 0x20, DUPNAMES = 0x40, EXTENDED = 0x80, MULTILINE = 0x400 };
enum { NO_AUTO_CAPTURE = 0x2000, UCP = 0x20000, UNGREEDY = 0x40000, UTF = 0x80000 };
enum { NOTEMPTY_ATSTART = 0x8, SUBSTITUTE_GLOBAL = 0x100, SUBSTITUTE_UNSET_EMPTY = 0x400, OVERFLOW_LENGTH = 0x1000 };
enum { ERROR_HEAP_FAILED = 121, ERROR_NOMATCH = -1, ERROR_NOMEMORY = -48, CONFIG_VERSION = 11 };
/* Ours, far from the library's own. */
enum { PAST_MOST_MATCHES = -1000, ENDS_BEFORE_START = -1001 };

static const char FLAG_LETTERS[] = "imsxnuUJDA";
static const uint32_t FLAG_BITS[] = {CASELESS, MULTILINE, DOTALL,   EXTENDED,       NO_AUTO_CAPTURE,
                                     UCP,      UNGREEDY,  DUPNAMES, DOLLAR_ENDONLY, ANCHORED};
static const char *const LIBRARIES[] = {"libpcre2-8.so.0", "libpcre2-8.so", "libpcre2-8.0.dylib",
                                        "/opt/homebrew/lib/libpcre2-8.0.dylib", "/usr/local/lib/libpcre2-8.0.dylib",
                                        NULL};

static int (*config)(uint32_t, void *);
static void *(*compile)(const char *, size_t, uint32_t, int *, size_t *, void *);
static void (*code_free)(void *);
static void *(*match_data_create_from_pattern)(void *, void *);
static void (*match_data_free)(void *);
static int (*match)(void *, const char *, size_t, size_t, uint32_t, void *, void *);
static int (*substitute)(void *, const char *, size_t, size_t, uint32_t, void *, void *, const char *, size_t, char *,
                         size_t *);
static size_t *(*get_ovector_pointer)(void *);
static uint32_t (*get_ovector_count)(void *);
static int (*get_error_message)(int, char *, size_t);

#define BIND(name) (*(void **)&name = dlsym(library, "pcre2_" #name "_8"))

void greet(void) {
  void *library = NULL;
  for (const char *const *name = LIBRARIES; *name && !library; name++) library = dlopen(*name, RTLD_NOW);
  if (library && BIND(config) && BIND(compile) && BIND(code_free) && BIND(match_data_create_from_pattern) &&
      BIND(match_data_free) && BIND(match) && BIND(substitute) && BIND(get_ovector_pointer) &&
      BIND(get_ovector_count) && BIND(get_error_message)) {
    char version[64];
    config(CONFIG_VERSION, version);
    version[strcspn(version, " ")] = 0;
    reply_with_text(READY, version);
  } else reply_with_text(FAILED, "this host has no libpcre2-8");
}

/* Adds the matches of one subject to the reply. After an empty match, the next may not be empty at the same place. */
static int put_matches(void *code, void *data, struct request *request, struct text subject) {
  size_t tally = put(0), start = next_offset(request), *found = get_ovector_pointer(data);
  int32_t size = get_ovector_count(data), matches = 0;
  for (uint32_t options = 0;;) {
    int set = match(code, subject.bytes, subject.length, start, options, data, NULL);
    if (set < 0) return set == ERROR_NOMATCH ? 0 : set;
    if (found[0] > found[1]) return ENDS_BEFORE_START;
    if (request->operation == ALL && (request->max_matches -= size) < 0) return PAST_MOST_MATCHES;
    set_word(tally, ++matches);
    for (int at = 0; at < 2 * size; at++) put(at < 2 * set ? (int32_t)found[at] : -1);
    if (request->operation != ALL) return 0;
    start = found[1];
    options = NO_UTF_CHECK | (found[0] == start ? NOTEMPTY_ATSTART : 0);
  }
}

static int put_replaced(void *code, void *data, struct text replacement, struct text subject) {
  uint32_t options = SUBSTITUTE_GLOBAL | SUBSTITUTE_UNSET_EMPTY | OVERFLOW_LENGTH;
  size_t length = subject.length + 1;
  char *replaced = NULL;
  int result = ERROR_NOMEMORY;
  /* A try that lacks room says how much it needs. */
  for (int tries = 0; tries < 2 && result == ERROR_NOMEMORY; tries++) {
    replaced = resize(replaced, length);
    result = substitute(code, subject.bytes, subject.length, 0, options, data, NULL, replacement.bytes,
                        replacement.length, replaced, &length);
  }
  if (result >= 0) put_text(replaced, length);
  free(replaced);
  return result < 0 ? result : 0;
}

static void reply_with_error(int error, enum status status) {
  char message[256] = "\\K made a match end before its start";
  if (error != ENDS_BEFORE_START) get_error_message(error, message, sizeof message);
  if (error == ERROR_NOMEMORY || error == ERROR_HEAP_FAILED) status = NO_MEMORY;
  reply_with_text(error == PAST_MOST_MATCHES ? TOO_MANY : status, message);
}

void respond(struct request *request) {
  uint32_t options = (setting(request, "bytes", 0) ? 0 : UTF) | (request->operation == WHOLE ? ANCHORED | ENDANCHORED : 0);
  for (int flag = 0; FLAG_LETTERS[flag]; flag++) options |= has_flag(request, FLAG_LETTERS[flag]) ? FLAG_BITS[flag] : 0;
  int error;
  size_t place;
  void *code = compile(request->pattern.bytes, request->pattern.length, options, &error, &place, NULL);
  if (!code) {
    reply_with_error(error, REJECTED);
    return;
  }
  void *data = match_data_create_from_pattern(code, NULL);
  if (!data) abort();
  begin_reply(OK);
  if (request->operation != REPLACE) {
    put(get_ovector_count(data) - 1);
    put(0);
  }
  error = 0;
  for (int subject = 0; !error && subject < request->subject_count; subject++) {
    error = request->operation == REPLACE ? put_replaced(code, data, request->argument, next_text(request))
                                          : put_matches(code, data, request, next_text(request));
  }
  if (error) reply_with_error(error, FAILED);
  match_data_free(data);
  code_free(code);
}
