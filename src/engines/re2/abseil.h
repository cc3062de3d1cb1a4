// Stands in for every Abseil header that RE2 includes: the standard library, one thread, and no log.
// Abseil itself does not build for WASI, and none of what RE2 takes from it decides a match.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#define ABSL_ARRAYSIZE(array) (sizeof(array) / sizeof(*(array)))
#define ABSL_NO_THREAD_SAFETY_ANALYSIS

// As in a release build, a failed CHECK ends the program and a DCHECK is not evaluated.
#define ABSL_LOG(severity) while (false) absl::Silence()
#define ABSL_CHECK(condition) for (; !(condition); std::abort()) absl::Silence()
#define ABSL_CHECK_EQ(a, b) ABSL_CHECK((a) == (b))
#define ABSL_DCHECK(...) ABSL_LOG(FATAL)
#define ABSL_DCHECK_EQ ABSL_DCHECK
#define ABSL_DCHECK_GE ABSL_DCHECK
#define ABSL_DCHECK_LE ABSL_DCHECK
#define ABSL_DCHECK_NE ABSL_DCHECK

namespace absl {

struct Silence {
  template <typename T>
  Silence& operator<<(const T&) {
    return *this;
  }
};

using std::string_view;
template <typename... Parameters>
using flat_hash_map = std::unordered_map<Parameters...>;
template <typename... Parameters>
using flat_hash_set = std::unordered_set<Parameters...>;
template <typename T, size_t>
using FixedArray = std::vector<T>;
template <typename T, size_t>
using InlinedVector = std::vector<T>;

template <typename T>
struct Span {
  Span(T* items, size_t size) : begin(items), end(items + size) {}
  bool operator==(const Span& other) const { return std::equal(begin, end, other.begin, other.end); }
  T* begin;
  T* end;
};

// FNV-1a over the states of the DFA, which are a word of flags and a list of instructions.
struct HashState {
  static HashState combine(HashState state, uint32_t flags, Span<const int> words) {
    state.add(flags);
    for (const int* word = words.begin; word != words.end; word++) state.add(*word);
    return state;
  }
  void add(uint32_t word) { value = (value ^ word) * 16777619u; }
  uint32_t value = 2166136261u;
};

template <typename T>
struct Hash {
  size_t operator()(const T& item) const { return AbslHashValue(HashState(), item).value; }
};

struct Mutex {
  void ReaderLock() {}
  void ReaderUnlock() {}
  void WriterLock() {}
  void WriterUnlock() {}
};

struct MutexLock {
  explicit MutexLock(Mutex*) {}
};

struct once_flag {
  bool done = false;
};

template <typename Action, typename... Arguments>
void call_once(once_flag& flag, Action action, Arguments... arguments) {
  if (flag.done) return;
  flag.done = true;
  action(arguments...);
}

inline bool ascii_isdigit(unsigned char c) { return c >= '0' && c <= '9'; }
inline bool ascii_isalnum(unsigned char c) { return ascii_isdigit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }
inline bool ascii_isspace(unsigned char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

inline const char* printable(const std::string& text) { return text.c_str(); }
template <typename T>
T printable(T value) {
  return value;
}

inline std::string StrFormat(const char* text) { return text; }
template <typename... Arguments>
std::string StrFormat(const char* format, const Arguments&... arguments) {
  std::string text(std::snprintf(nullptr, 0, format, printable(arguments)...), '\0');
  std::snprintf(text.data(), text.size() + 1, format, printable(arguments)...);
  return text;
}

template <typename... Arguments>
void FPrintF(const Arguments&...) {}

}  // namespace absl
