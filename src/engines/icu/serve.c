/*
 * The host's ICU as a helper, on ../runtime/serve.h. It is opened at run time, since a Mac has the library without its
 * headers, and elsewhere both its file and its functions bear the release's number. Texts are UTF-16, as in its hosts.
 */
#include <dlfcn.h>

#include "serve.h"

enum { NEWEST_RELEASE = 99, OLDEST_RELEASE = 50, ERROR_ON_UNKNOWN_ESCAPES = 512 };
enum { NO_MEMORY_ERROR = 7, BUFFER_OVERFLOW = 15, STACK_OVERFLOW = 0x10311, PAST_MOST_MATCHES = 0x7fff0000 };

static const char FLAG_LETTERS[] = "dixmswu";
static const uint32_t FLAG_BITS[] = {1, 2, 4, 8, 32, 256, 0};

/* A status above zero is an error, and makes every later call that is given it do nothing. */
static void (*u_getVersion)(uint8_t *);
static const char *(*u_errorName)(int);
static uint16_t *(*u_strFromUTF8)(uint16_t *, int32_t, int32_t *, const char *, int32_t, int *);
static void *(*uregex_open)(const uint16_t *, int32_t, uint32_t, void *, int *);
static void (*uregex_close)(void *);
static void (*uregex_setText)(void *, const uint16_t *, int32_t, int *);
static int8_t (*uregex_find)(void *, int32_t, int *), (*uregex_matches)(void *, int32_t, int *);
static int8_t (*uregex_findNext)(void *, int *);
static int32_t (*uregex_groupCount)(void *, int *);
static int32_t (*uregex_start)(void *, int32_t, int *), (*uregex_end)(void *, int32_t, int *);
static int32_t (*uregex_replaceAll)(void *, const uint16_t *, int32_t, uint16_t *, int32_t, int *);

static void *find_function(void *library, const char *name, int release) {
  char numbered[64];
  snprintf(numbered, sizeof numbered, "%s_%d", name, release);
  return dlsym(library, release ? numbered : name);
}

#define BIND(name) (*(void **)&name = find_function(library, #name, release))

static int load(const char *file, int release) {
  void *library = dlopen(file, RTLD_NOW);
  return library && BIND(u_getVersion) && BIND(u_errorName) && BIND(u_strFromUTF8) && BIND(uregex_open) &&
         BIND(uregex_close) && BIND(uregex_setText) && BIND(uregex_find) && BIND(uregex_matches) &&
         BIND(uregex_findNext) && BIND(uregex_groupCount) && BIND(uregex_start) && BIND(uregex_end) &&
         BIND(uregex_replaceAll);
}

void greet(void) {
  char text[64];
  int loaded = load("/usr/lib/libicucore.dylib", 0);
  for (int release = NEWEST_RELEASE; !loaded && release >= OLDEST_RELEASE; release--) {
    snprintf(text, sizeof text, "libicui18n.so.%d", release);
    loaded = load(text, release);
  }
  uint8_t version[4] = {0};
  if (loaded) u_getVersion(version);
  snprintf(text, sizeof text, "%d.%d", version[0], version[1]);
  reply_with_text(loaded ? READY : FAILED, loaded ? text : "this host has no ICU");
}

struct units {
  uint16_t *at;
  int32_t length;
};

static struct units in_units(struct text text, int *status) {
  struct units units = {resize(NULL, 2 * text.length + 2), 0};
  u_strFromUTF8(units.at, text.length + 1, &units.length, text.bytes, text.length, status);
  return units;
}

static void put_matches(void *regex, struct request *request, int *status) {
  size_t tally = put(0);
  int32_t size = uregex_groupCount(regex, status) + 1, matches = 0;
  int found = (request->operation == WHOLE ? uregex_matches : uregex_find)(regex, next_offset(request), status);
  for (; found && *status <= 0; found = request->operation == ALL && uregex_findNext(regex, status)) {
    if (request->operation == ALL && (request->max_matches -= size) < 0) *status = PAST_MOST_MATCHES;
    set_word(tally, ++matches);
    for (int group = 0; group < size; group++) {
      put(uregex_start(regex, group, status));
      put(uregex_end(regex, group, status));
    }
  }
}

static void put_replaced(void *regex, struct units template, int *status) {
  /* With no room, it says how much it needs. */
  int32_t length = uregex_replaceAll(regex, template.at, template.length, NULL, 0, status);
  if (*status == BUFFER_OVERFLOW) *status = 0;
  uint16_t *replaced = resize(NULL, 2 * (size_t)length + 2);
  uregex_replaceAll(regex, template.at, template.length, replaced, length + 1, status);
  put_text((const char *)replaced, 2 * (size_t)length);
  free(replaced);
}

void respond(struct request *request) {
  uint32_t flags = setting(request, "strictEscapes", 0) ? ERROR_ON_UNKNOWN_ESCAPES : 0;
  for (int flag = 0; FLAG_LETTERS[flag]; flag++) flags |= has_flag(request, FLAG_LETTERS[flag]) ? FLAG_BITS[flag] : 0;
  int status = 0;
  struct units pattern = in_units(request->pattern, &status), template = in_units(request->argument, &status);
  /* It refuses a length of 0, but accepts an empty text that NUL ends. */
  void *regex = uregex_open(pattern.at, pattern.length ? pattern.length : -1, flags, NULL, &status);
  begin_reply(OK);
  if (request->operation != REPLACE) {
    put(uregex_groupCount(regex, &status));
    put(0);
  }
  for (int count = 0; status <= 0 && count < request->subject_count; count++) {
    struct units subject = in_units(next_text(request), &status);
    uregex_setText(regex, subject.at, subject.length, &status);
    if (request->operation == REPLACE) put_replaced(regex, template, &status);
    else put_matches(regex, request, &status);
    free(subject.at);
  }
  if (status == PAST_MOST_MATCHES) begin_reply(TOO_MANY);
  else if (status == STACK_OVERFLOW) reply_with_text(FAILED, "its stack for backtracking is full");
  else if (status > 0) reply_with_text(status == NO_MEMORY_ERROR ? NO_MEMORY : regex ? FAILED : REJECTED, u_errorName(status));
  uregex_close(regex);
  free(pattern.at);
  free(template.at);
}
