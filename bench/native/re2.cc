// The host's RE2, for bench/native-engines.ts. A line in is a mode and two hex strings, pattern and subject;
// a line out is "rejected", or the byte offsets of the match and its groups.
#include <re2/re2.h>

#include <iostream>
#include <string>
#include <vector>

static std::string unhex(const std::string& hex) {
  std::string bytes;
  for (size_t at = 1; at < hex.size(); at += 2) bytes += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
  return bytes;
}

int main() {
  for (std::string mode, pattern, subject; std::cin >> mode >> pattern >> subject; std::cout << '\n') {
    RE2 regexp(unhex(pattern), RE2::Quiet);
    if (!regexp.ok()) {
      std::cout << "rejected";
      continue;
    }
    std::string text = unhex(subject);
    std::vector<re2::StringPiece> found(regexp.NumberOfCapturingGroups() + 1);
    auto anchor = mode == "full" ? RE2::ANCHOR_BOTH : RE2::UNANCHORED;
    if (!regexp.Match(text, 0, text.size(), anchor, found.data(), found.size())) continue;
    for (auto& group : found) {
      long start = group.data() ? group.data() - text.data() : -1;
      std::cout << start << ' ' << start + static_cast<long>(group.size()) << ' ';
    }
  }
}
