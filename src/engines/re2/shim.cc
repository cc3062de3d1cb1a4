// What binding.ts calls of RE2. Offsets count bytes.
#include <string>
#include <string_view>
#include <vector>

#include "re2/re2.h"

#define EXPORT(name) __attribute__((export_name(#name))) name

// The text that the last call left for its caller: an error or a replaced subject.
static std::string reply;

extern "C" {

const char* EXPORT(reply_data)() { return reply.data(); }
int EXPORT(reply_size)() { return reply.size(); }

// With RE2's default options. Null for a pattern that it rejects.
RE2* EXPORT(compile)(const char* pattern, int size, bool latin1) {
  RE2* regexp = new RE2(std::string_view(pattern, size), latin1 ? RE2::Latin1 : RE2::DefaultOptions);
  if (regexp->ok()) return regexp;
  reply = regexp->error();
  delete regexp;
  return nullptr;
}

void EXPORT(destroy)(RE2* regexp) { delete regexp; }
int EXPORT(group_count)(RE2* regexp) { return regexp->NumberOfCapturingGroups(); }
int EXPORT(program_size)(RE2* regexp) { return regexp->ProgramSize(); }

// A start and an end for the match and for each group, -1 for an unmatched one. Null for no match.
const int* EXPORT(match)(RE2* regexp, const char* text, int size, int start, bool whole) {
  static std::vector<std::string_view> groups;
  static std::vector<int> offsets;
  groups.assign(regexp->NumberOfCapturingGroups() + 1, {});
  RE2::Anchor anchor = whole ? RE2::ANCHOR_BOTH : RE2::UNANCHORED;
  if (!regexp->Match(std::string_view(text, size), start, size, anchor, groups.data(), groups.size())) return nullptr;
  offsets.clear();
  for (std::string_view group : groups) {
    offsets.push_back(group.data() ? group.data() - text : -1);
    offsets.push_back(group.data() ? group.data() - text + group.size() : -1);
  }
  return offsets.data();
}

// False for a template that RE2 rejects.
bool EXPORT(replace_all)(RE2* regexp, const char* text, int size, const char* rewrite, int rewrite_size) {
  if (!regexp->CheckRewriteString(std::string_view(rewrite, rewrite_size), &reply)) return false;
  reply.assign(text, size);
  RE2::GlobalReplace(&reply, *regexp, std::string_view(rewrite, rewrite_size));
  return true;
}
}
