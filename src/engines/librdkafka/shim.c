/* Calls librdkafka's own regex engine as its rdregex.c does. index.ts is the other side. */
#include <stddef.h>

#include "regexp.h"

static const char *error;

/* NULL if the pattern is rejected; last_error then says why. */
Reprog *compile(const char *pattern) { return re_regcomp(pattern, 0, &error); }

const char *last_error(void) { return error; }

int matches(Reprog *program, const char *name) { return !re_regexec(program, name, NULL, 0); }
