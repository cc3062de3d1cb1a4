/*
 * regcomp and regexec behind one function from a request to a reply. Built natively it serves them over
 * standard input and output; built for WebAssembly it exports that function. protocol.ts is the other side.
 *
 * A request is a `struct request`, the pattern and the subjects, each ended by NUL.
 * A reply is 32-bit words: how many follow, a status, and then
 *   for OK: the number of groups; for each subject, the number of matches; for each match, the start and
 *     end in bytes of itself and of every group;
 *   otherwise: a text, padded with NUL.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <locale.h>
#include <regex.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum operation { FIRST, WHOLE, ALL };
enum status { OK, REJECTED, NO_MEMORY, TOO_MANY, UNSUPPORTED, READY };
enum { FLAG_ICASE = 1, FLAG_NEWLINE = 2, KEPT_PATTERNS = 4 };

struct request {
  int32_t text_bytes, operation, flags, subject_count, max_matches, timeout_ms;
  char text[];
};

struct compiled {
  char *pattern; /* NULL in an empty slot */
  int flags;
  regex_t regex;
  int spoiled; /* see spoils */
  int has_shifted;
  regex_t shifted; /* see search_from */
};

static struct compiled kept[KEPT_PATTERNS];
static int32_t *reply;
static size_t reply_length, reply_capacity;

static void *resize(void *block, size_t bytes) {
  block = realloc(block, bytes);
  if (!block) abort();
  return block;
}

static void put(int32_t word) {
  if (reply_length == reply_capacity) {
    reply_capacity = reply_capacity ? 2 * reply_capacity : 1024;
    reply = resize(reply, reply_capacity * sizeof *reply);
  }
  reply[reply_length++] = word;
  reply[0] = reply_length - 1;
}

static void begin_reply(enum status status) {
  reply_length = 0;
  put(0);
  put(status);
}

static int32_t *reply_with_text(enum status status, const char *text) {
  begin_reply(status);
  for (size_t at = 0, length = strlen(text); at < length; at += sizeof(int32_t)) {
    int32_t word = 0;
    memcpy(&word, text + at, length - at < sizeof word ? length - at : sizeof word);
    put(word);
  }
  return reply;
}

/* glibc's regexec reports a failed allocation as "no match"; only errno tells them apart. */
static int unless_out_of_memory(int code) { return errno == ENOMEM ? REG_ESPACE : code; }

/* The compiled pattern, or NULL once the reply says why there is none. */
static struct compiled *compile(const char *pattern, int flags) {
  static unsigned next_slot;
  struct compiled *slot = NULL;
  for (struct compiled *each = kept; each < kept + KEPT_PATTERNS; each++) {
    if (each->pattern && each->flags == flags && !strcmp(each->pattern, pattern)) slot = each;
  }
  if (slot && !slot->spoiled) return slot;
  if (!slot) slot = &kept[next_slot++ % KEPT_PATTERNS];
  if (slot->pattern) regfree(&slot->regex);
  if (slot->has_shifted) regfree(&slot->shifted);
  free(slot->pattern);
  *slot = (struct compiled){.flags = flags};
  errno = 0;
  int code = unless_out_of_memory(regcomp(&slot->regex, pattern, flags));
  if (code) {
    char message[256];
    regerror(code, &slot->regex, message, sizeof message);
    reply_with_text(code == REG_ESPACE ? NO_MEMORY : REJECTED, message);
    return NULL;
  }
  slot->pattern = strcpy(resize(NULL, strlen(pattern) + 1), pattern);
  return slot;
}

/*
 * Whether a search may have changed what later ones answer. To find groups and to follow backreferences, glibc makes
 * states that ignore the character before, and caches them with the others: after `a`, `(a|a-)\>` takes all of `a-`.
 */
static int spoils(const struct compiled *compiled, int matched) {
#ifdef __GLIBC__
  if (compiled->regex.re_nsub == 0) return 0;
  int looks_back = 0;
  for (const char *at = compiled->pattern; *at; at++) {
    if (*at == '\\' && at[1]) {
      at++;
      if (*at >= '1' && *at <= '9') return 1;
      looks_back |= *at == '>' || *at == '`';
    } else if (*at == '[' && at[1] == '^') at++;
    else looks_back |= *at == '^' && at != compiled->pattern;
  }
  return looks_back && matched;
#else
  (void)compiled, (void)matched;
  return 0;
#endif
}

static regoff_t next_character(const char *subject, regoff_t at) {
  do at++;
  while ((subject[at] & 0xC0) == 0x80);
  return at;
}

#ifdef REG_STARTEND

/* The first match from `start`. REG_STARTEND keeps the text before it in view, and spares a strlen. */
static int search_from(struct compiled *compiled, const char *subject, regoff_t start, regoff_t end, regmatch_t *found) {
  found[0] = (regmatch_t){.rm_so = start, .rm_eo = end};
  return regexec(&compiled->regex, subject, compiled->regex.re_nsub + 1, found, REG_STARTEND);
}

#else

static int has_word_assertion(const char *pattern) {
  for (const char *at = pattern; (at = strchr(at, '\\')); at++) {
    if (at[1] && strchr("bB<>", at[1])) return 1;
  }
  return 0;
}

/* Compiles "any character, then the pattern". A `)` that closes nothing is text, but would close the wrapping. */
static int compile_shifted(struct compiled *compiled) {
  char *source = resize(NULL, strlen(compiled->pattern) + sizeof "(.|\n)()");
  strcat(strcpy(source, "(.|\n)("), compiled->pattern);
  if (!regcomp(&compiled->shifted, source, compiled->flags)) regfree(&compiled->shifted);
  else compiled->has_shifted = !regcomp(&compiled->shifted, strcat(source, ")"), compiled->flags);
  free(source);
  return compiled->has_shifted;
}

/*
 * The first match from `start`. Without REG_STARTEND regexec sees no text before its argument: REG_NOTBOL
 * makes up for that with `^`, and for word boundaries the search takes in the character before.
 */
static int search_from(struct compiled *compiled, const char *subject, regoff_t start, regoff_t end, regmatch_t *found) {
  (void)end;
  size_t count = compiled->regex.re_nsub + 1;
  int code;
  if (compiled->has_shifted || has_word_assertion(compiled->pattern)) {
    if (!compiled->has_shifted && !compile_shifted(compiled)) return REG_BADPAT;
    do start--;
    while ((subject[start] & 0xC0) == 0x80);
    code = regexec(&compiled->shifted, subject + start, count + 2, found, REG_NOTBOL);
    memmove(found, found + 2, count * sizeof *found);
  } else {
    int at_line_start = (compiled->flags & REG_NEWLINE) && subject[start - 1] == '\n';
    code = regexec(&compiled->regex, subject + start, count, found, at_line_start ? 0 : REG_NOTBOL);
  }
  for (size_t group = 0; !code && group < count; group++) {
    if (found[group].rm_so < 0) continue;
    found[group].rm_so += start;
    found[group].rm_eo += start;
  }
  return code;
}

#endif

/* Adds the matches of one subject to the reply. It steps as sed does: no empty match where the last one ended. */
static enum status put_matches(struct compiled *compiled, struct request *request, const char *subject, regmatch_t *found) {
  size_t count = compiled->regex.re_nsub + 1, tally = reply_length;
  regoff_t end = strlen(subject), last_end = -1;
  put(0);
  for (regoff_t start = 0;;) {
    errno = 0;
    int code = unless_out_of_memory(start ? search_from(compiled, subject, start, end, found)
                                          : regexec(&compiled->regex, subject, count, found, 0));
    if (!start) compiled->spoiled = spoils(compiled, !code);
    if (code) return code == REG_NOMATCH ? OK : code == REG_ESPACE ? NO_MEMORY : UNSUPPORTED;
    /* The match is the leftmost and longest, so it is the whole subject if any match is. */
    if (request->operation == WHOLE && (found->rm_so != 0 || found->rm_eo != end)) return OK;
    if (found->rm_eo != last_end) {
      if (request->operation == ALL && (request->max_matches -= (int32_t)count) < 0) return TOO_MANY;
      reply[tally]++;
      for (size_t group = 0; group < count; group++) {
        put(found[group].rm_so);
        put(found[group].rm_eo);
      }
    }
    if (request->operation != ALL || (found->rm_so == end && found->rm_eo == end)) return OK;
    last_end = found->rm_eo;
    start = found->rm_so == last_end ? next_character(subject, last_end) : last_end;
  }
}

/* The reply is good until the next call. */
int32_t *answer(struct request *request) {
  int flags = REG_EXTENDED | (request->flags & FLAG_ICASE ? REG_ICASE : 0) | (request->flags & FLAG_NEWLINE ? REG_NEWLINE : 0);
  const char *text = request->text;
  struct compiled *compiled = compile(text, flags);
  if (!compiled) return reply;
  regmatch_t *found = resize(NULL, (compiled->regex.re_nsub + 3) * sizeof *found);
  enum status status = OK;
  begin_reply(OK);
  put(compiled->regex.re_nsub);
  for (int subject = 0; status == OK && subject < request->subject_count; subject++) {
    text += strlen(text) + 1;
    if (compiled->spoiled && !(compiled = compile(request->text, flags))) break;
    status = put_matches(compiled, request, text, found);
  }
  free(found);
  return status == OK ? reply : reply_with_text(status, "it cannot search on past a match with this pattern");
}

int use_utf8(void) { return setlocale(LC_ALL, "C.UTF-8") && MB_CUR_MAX > 1; }

#ifndef __wasm__

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>

#ifdef __GLIBC__
#include <gnu/libc-version.h>
#define LIBC_NAME "glibc"
#define LIBC_VERSION gnu_get_libc_version()
#else
#define LIBC_NAME "other"
#define LIBC_VERSION ""
#endif

static void send_reply(const int32_t *words) {
  size_t count = words[0] + 1;
  if (fwrite(words, sizeof *words, count, stdout) != count || fflush(stdout)) exit(1);
}

/* SIGALRM ends the process. The clock is kept here, since the parent may be busy or gone. 0 stops it. */
static void set_deadline(int32_t ms) {
  struct itimerval timer = {.it_value = {.tv_sec = ms / 1000, .tv_usec = ms % 1000 * 1000}};
  setitimer(ITIMER_REAL, &timer, NULL);
}

static void lower_limit(int resource, rlim_t value) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) || limit.rlim_cur <= value) return;
  limit.rlim_cur = value;
  setrlimit(resource, &limit);
}

/* The one argument is the memory limit in bytes. The first reply names the libc, or says why it cannot serve. */
int main(int argc, char **argv) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  lower_limit(RLIMIT_CORE, 0);
  if (argc > 1) lower_limit(RLIMIT_AS, strtoull(argv[1], NULL, 10));
  if (!use_utf8()) {
    send_reply(reply_with_text(UNSUPPORTED, "this host has no C.UTF-8 locale"));
    return 0;
  }
  char greeting[64];
  snprintf(greeting, sizeof greeting, "%s %s", LIBC_NAME, LIBC_VERSION);
  send_reply(reply_with_text(READY, greeting));

  for (struct request header; fread(&header, sizeof header, 1, stdin) == 1;) {
    struct request *request = resize(NULL, sizeof header + header.text_bytes);
    *request = header;
    if (fread(request->text, header.text_bytes, 1, stdin) != 1) break;
    set_deadline(header.timeout_ms);
    const int32_t *words = answer(request);
    set_deadline(0);
    send_reply(words);
    /* What a failed allocation left behind is not to be trusted. The parent starts another process. */
    if (words[1] == NO_MEMORY) break;
    free(request);
  }
  return 0;
}

#endif
