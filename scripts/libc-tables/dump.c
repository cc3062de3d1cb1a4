/* Prints this libc's character classes and case maps in the locale C.UTF-8, a table a line. */
#include <locale.h>
#include <stdio.h>
#include <wctype.h>

#define END 0x110000

static void print_class(const char *name) {
  wctype_t type = wctype(name);
  int inside = 0;
  printf("class %s", name);
  for (wint_t c = 0; c <= END; c++) {
    int member = c < END && iswctype(c, type);
    if (member != inside) printf(" %u", c);
    inside = member;
  }
  putchar('\n');
}

static void print_map(const char *name, wint_t (*map)(wint_t)) {
  printf("map %s", name);
  for (wint_t c = 0; c < END; c++)
    if (map(c) != c) printf(" %u %u", c, map(c));
  putchar('\n');
}

int main(int argc, char **argv) {
  if (!setlocale(LC_ALL, "C.UTF-8")) {
    fputs("the locale C.UTF-8 is missing\n", stderr);
    return 1;
  }
  for (int i = 1; i < argc; i++) print_class(argv[i]);
  print_map("toUpper", towupper);
  print_map("toLower", towlower);
  return 0;
}
