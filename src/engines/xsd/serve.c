/*
 * The host's libxml2 as a helper, on ../runtime/serve.h. It is opened at run time, so that no headers are needed.
 * It tells only whether a whole subject matches.
 */
#include <dlfcn.h>

#include "serve.h"

static void *(*xmlRegexpCompile)(const char *);
static int (*xmlRegexpExec)(void *, const char *);
static void (*xmlRegFreeRegexp)(void *);
static void (*xmlSetGenericErrorFunc)(void *, void (*)(void *, const char *, ...));

#define BIND(name) (*(void **)&name = dlsym(library, #name))

static void ignore_error(void *context, const char *format, ...) { (void)context, (void)format; }

void greet(void) {
  static const char *FILES[] = {"libxml2.so.2", "libxml2.so.16", "/usr/lib/libxml2.2.dylib"};
  void *library = NULL;
  for (size_t at = 0; !library && at < sizeof FILES / sizeof *FILES; at++) library = dlopen(FILES[at], RTLD_NOW);
  if (!library || !BIND(xmlRegexpCompile) || !BIND(xmlRegexpExec) || !BIND(xmlRegFreeRegexp) ||
      !BIND(xmlSetGenericErrorFunc)) {
    reply_with_text(FAILED, "this host has no libxml2 with regular expressions");
    return;
  }
  xmlSetGenericErrorFunc(NULL, ignore_error);
  const char **version = dlsym(library, "xmlParserVersion");
  int number = version ? atoi(*version) : 0;
  char text[32];
  snprintf(text, sizeof text, "%d.%d.%d", number / 10000, number / 100 % 100, number % 100);
  reply_with_text(READY, text);
}

void respond(struct request *request) {
  void *regex = xmlRegexpCompile(request->pattern.bytes);
  if (!regex) {
    reply_with_text(REJECTED, "failed to compile");
    return;
  }
  begin_reply(OK);
  put(0);
  put(0);
  int matched = 0;
  for (int count = 0; matched >= 0 && count < request->subject_count; count++) {
    struct text subject = next_text(request);
    put(matched = xmlRegexpExec(regex, subject.bytes));
    if (matched <= 0) continue;
    put(0);
    put(subject.length);
  }
  if (matched < 0) reply_with_text(FAILED, "it gave up, as it does after ten million steps back");
  xmlRegFreeRegexp(regex);
}
