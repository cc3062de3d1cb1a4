/*
 * regcomp and regexec as a helper, on ../runtime/serve.h. Its settings: `bytes` chooses locale C over C.UTF-8, `basic`
 * leaves out REG_EXTENDED, and `nosub` adds REG_NOSUB, under which every match is reported as empty and at the start.
 * On macOS, `enhanced` adds REG_ENHANCED.
 * With -DTRE it runs on TRE, accepts limits on the errors in a match, and gives each match's cost.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <locale.h>
#include <stdio.h>

#ifdef TRE
#include <tre/regex.h>
enum { ON_TRE = 1 };
#else
#include <regex.h>
enum { ON_TRE = 0 };
#endif

#include "serve.h"

#ifdef TRE
#define LIBC_NAME ""
#define LIBC_VERSION tre_version()
#elif defined __GLIBC__
#include <gnu/libc-version.h>
#define LIBC_NAME "glibc "
#define LIBC_VERSION gnu_get_libc_version()
#elif defined __APPLE__
#define LIBC_NAME "macOS"
#define LIBC_VERSION ""
#else
#define LIBC_NAME "other"
#define LIBC_VERSION ""
#endif

#ifdef __APPLE__
#define UTF8_LOCALE "en_US.UTF-8" /* only its newest releases have C.UTF-8 */
#else
#define UTF8_LOCALE "C.UTF-8"
#define REG_ENHANCED 0
#endif

enum { KEPT_PATTERNS = 4 };

struct compiled {
  char *pattern; /* NULL in an empty slot */
  int flags;
  regex_t regex;
  int spoiled; /* see spoils */
  int has_shifted;
  regex_t shifted; /* see search_from */
};

static struct compiled kept[KEPT_PATTERNS];
static const char *failure; /* why a request ends as FAILED */
static int bytewise = 1; /* a program starts in locale C */

static void forget(struct compiled *slot) {
  if (slot->pattern) regfree(&slot->regex);
  if (slot->has_shifted) regfree(&slot->shifted);
  free(slot->pattern);
  *slot = (struct compiled){0};
}

/* A pattern is good only in the locale that it was compiled in. Returns whether the host has the locale. */
static int use_locale(int bytes) {
  if (bytes == bytewise) return 1;
  for (struct compiled *each = kept; each < kept + KEPT_PATTERNS; each++) forget(each);
  if (!setlocale(LC_ALL, bytes ? "C" : UTF8_LOCALE)) return 0;
  bytewise = MB_CUR_MAX == 1;
  return bytes == bytewise;
}

static int continues_character(char byte) { return !bytewise && (byte & 0xC0) == 0x80; }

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
  forget(slot);
  slot->flags = flags;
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
 * states that ignore the character before, and caches them with the others: after `a`, `(a|a-)\>` matches all of `a-`.
 */
static int spoils(const struct compiled *compiled, int matched) {
#if defined __GLIBC__ && !defined TRE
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
  while (continues_character(subject[at]));
  return at;
}

/* Apple's REG_STARTEND hides the text before the start. */
#if defined REG_STARTEND && !defined __APPLE__

/* The first match from `start`. REG_STARTEND keeps the text before it in view, and spares a strlen. */
static int search_from(struct compiled *compiled, const char *subject, regoff_t start, regoff_t end, regmatch_t *found) {
  found[0] = (regmatch_t){.rm_so = start, .rm_eo = end};
  return regexec(&compiled->regex, subject, compiled->regex.re_nsub + 1, found, REG_STARTEND);
}

#else

static int has_escape(const char *pattern, const char *letters) {
  for (const char *at = pattern; (at = strchr(at, '\\')); at++) {
    if (at[1] && strchr(letters, at[1])) return 1;
  }
  return 0;
}

static int looks_back(const struct compiled *compiled) {
#ifdef __APPLE__
  if (strstr(compiled->pattern, "[[:<:]]") || strstr(compiled->pattern, "[[:>:]]")) return 1;
  if (!(compiled->flags & REG_ENHANCED)) return 0;
#endif
  return has_escape(compiled->pattern, "bB<>");
}

/* Compiles "any character, then the pattern". A `)` that closes nothing is text, but would close the wrapping. */
static int compile_shifted(struct compiled *compiled) {
  int extended = compiled->flags & REG_EXTENDED;
  /* The wrapping would shift the numbers of the groups that backreferences name. */
  if (has_escape(compiled->pattern, "123456789") && (!extended || ON_TRE || (compiled->flags & REG_ENHANCED))) return 0;
#ifdef __APPLE__
  /* Its plain BRE has no `\|`, and so no way to say "any character" under REG_NEWLINE. */
  if ((compiled->flags & (REG_EXTENDED | REG_ENHANCED | REG_NEWLINE)) == REG_NEWLINE) return 0;
#endif
  char *source = resize(NULL, strlen(compiled->pattern) + sizeof "\\(.\\|\n\\)\\(\\)");
  const char *basic = compiled->flags & REG_NEWLINE ? "\\(.\\|\n\\)\\(" : "\\(.\\)\\(";
  strcat(strcpy(source, extended ? "(.|\n)(" : basic), compiled->pattern);
  if (!regcomp(&compiled->shifted, source, compiled->flags)) regfree(&compiled->shifted);
  else compiled->has_shifted = !regcomp(&compiled->shifted, strcat(source, extended ? ")" : "\\)"), compiled->flags);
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
  if (compiled->has_shifted || looks_back(compiled)) {
    if (!compiled->has_shifted && !compile_shifted(compiled)) return REG_BADPAT;
    do start--;
    while (start > 0 && continues_character(subject[start]));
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

#ifdef TRE

static int refuse(const char *reason) {
  failure = reason;
  return REG_BADPAT;
}

/* Without `max_errors` TRE takes only those that the pattern itself allows, as in `(abc){~1}`. */
static int first_match(struct compiled *compiled, struct request *request, const char *subject, regmatch_t *found, int *cost) {
  size_t count = compiled->regex.re_nsub + 1;
  regaparams_t limits;
  tre_regaparams_default(&limits);
  limits.max_cost = limits.max_err = setting(request, "max_errors", 0);
  limits.max_ins = setting(request, "max_insertions", limits.max_ins);
  limits.max_del = setting(request, "max_deletions", limits.max_del);
  limits.max_subst = setting(request, "max_substitutions", limits.max_subst);
  if (!limits.max_err && !tre_have_approx(&compiled->regex)) return regexec(&compiled->regex, subject, count, found, 0);
  if (request->operation == ALL) return refuse("where errors are allowed it finds the cheapest match only, not all");
  if (tre_have_backrefs(&compiled->regex)) return refuse("it cannot follow a backreference where errors are allowed");
  regamatch_t match = {.nmatch = count, .pmatch = found};
  int code = tre_regaexec(&compiled->regex, subject, &match, limits, 0);
  *cost = match.cost;
  return code;
}

#else

static int first_match(struct compiled *compiled, struct request *request, const char *subject, regmatch_t *found, int *cost) {
  (void)request, (void)cost;
  found[0] = (regmatch_t){0};
  return regexec(&compiled->regex, subject, compiled->regex.re_nsub + 1, found, 0);
}

#endif

static size_t groups_of(const struct compiled *compiled) { return compiled->flags & REG_NOSUB ? 0 : compiled->regex.re_nsub; }

/* Adds the matches of one subject to the reply. It steps as sed does: no empty match where the last one ended. */
static enum status put_matches(struct compiled *compiled, struct request *request, const char *subject, regmatch_t *found) {
  size_t count = groups_of(compiled) + 1, tally = put(0);
  regoff_t end = strlen(subject), last_end = -1;
  int32_t matches = 0;
  for (regoff_t start = next_offset(request);;) {
    int cost = 0;
    errno = 0;
    int code = unless_out_of_memory(start ? search_from(compiled, subject, start, end, found)
                                          : first_match(compiled, request, subject, found, &cost));
    compiled->spoiled |= spoils(compiled, !code);
    if (code) return code == REG_NOMATCH ? OK : code == REG_ESPACE ? NO_MEMORY : FAILED;
    /* The match is the leftmost and longest, so it is the whole subject if any match is. */
    if (request->operation == WHOLE && (found->rm_so != 0 || found->rm_eo != end)) return OK;
    if (found->rm_eo != last_end) {
      if (request->operation == ALL && (request->max_matches -= (int32_t)count) < 0) return TOO_MANY;
      set_word(tally, ++matches);
      for (size_t group = 0; group < count; group++) {
        put(found[group].rm_so);
        put(found[group].rm_eo);
      }
      if (ON_TRE) put(cost);
    }
    if (request->operation != ALL || (found->rm_so == end && found->rm_eo == end)) return OK;
    last_end = found->rm_eo;
    start = found->rm_so == last_end ? next_character(subject, last_end) : last_end;
  }
}

void respond(struct request *request) {
  if (!use_locale(setting(request, "bytes", 0))) {
    reply_with_text(FAILED, "this host has no C.UTF-8 locale");
    return;
  }
  int flags = (setting(request, "basic", 0) ? 0 : REG_EXTENDED) | (setting(request, "nosub", 0) ? REG_NOSUB : 0) |
              (setting(request, "enhanced", 0) ? REG_ENHANCED : 0) |
              (has_flag(request, 'i') ? REG_ICASE : 0) | (has_flag(request, 'n') ? REG_NEWLINE : 0);
  struct compiled *compiled = compile(request->pattern.bytes, flags);
  if (!compiled) return;
  regmatch_t *found = resize(NULL, (compiled->regex.re_nsub + 3) * sizeof *found);
  enum status status = OK;
  failure = "it cannot search on past a match with this pattern";
  begin_reply(OK);
  put(groups_of(compiled));
  put(ON_TRE);
  for (int subject = 0; status == OK && subject < request->subject_count; subject++) {
    if (compiled->spoiled && !(compiled = compile(request->pattern.bytes, flags))) break;
    status = put_matches(compiled, request, next_text(request).bytes, found);
  }
  free(found);
  if (status != OK) reply_with_text(status, failure);
}

void greet(void) {
  char greeting[64];
  snprintf(greeting, sizeof greeting, "%s%s", LIBC_NAME, LIBC_VERSION);
  if (use_locale(0)) reply_with_text(READY, greeting);
  else reply_with_text(FAILED, "this host has no C.UTF-8 locale");
}

#ifdef __wasm__

/* The linker puts this in the place of sbrk. Each growth of the memory is costly, and malloc asks for a page at a time. */
void *__real_sbrk(intptr_t bytes);

void *__wrap_sbrk(intptr_t bytes) {
  enum { PAGE = 0x10000 };
  static intptr_t spare;
  if (bytes > spare) {
    intptr_t more = bytes - spare + (intptr_t)__real_sbrk(0) / 4 / PAGE * PAGE;
    if (__real_sbrk(more) == (void *)-1) {
      more = bytes - spare;
      if (__real_sbrk(more) == (void *)-1) return (void *)-1;
    }
    spare += more;
  }
  char *start = (char *)__real_sbrk(0) - spare;
  spare -= bytes;
  return start;
}

#endif
