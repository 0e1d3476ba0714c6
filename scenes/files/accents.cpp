#include "scenes/files/accents.h"

#include <array>

#include "scenes/files/text.h"

namespace quoin {
namespace {

struct Accent {
  std::string_view mark;
  std::string_view letters;
  std::string_view accented;  ///< two bytes for each of the letters
};

/// Unicode's compositions for the Latin alphabets of Europe.
constexpr auto latin_accents = std::to_array<Accent>({
    {"\u0300", "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
    {"\u0301", "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    {"\u0302", "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    {"\u0303", "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"},
    {"\u0304", "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"},
    {"\u0306", "AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"},
    {"\u0307", "CcEeGgIZz", "ĊċĖėĠġİŻż"},
    {"\u0308", "AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"},
    {"\u030A", "AaUu", "ÅåŮů"},
    {"\u030B", "OoUu", "ŐőŰű"},
    {"\u030C", "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
    {"\u0326", "SsTt", "ȘșȚț"},
    {"\u0327", "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
    {"\u0328", "AaEeIiUu", "ĄąĘęĮįŲų"},
});

std::string respelled(std::string text, bool join) {
  for (const Accent& accent : latin_accents) {
    if (join && text.find(accent.mark) == std::string::npos) continue;
    for (std::size_t i = 0; i < accent.letters.size(); ++i) {
      const std::string apart = accent.letters[i] + std::string(accent.mark);
      const std::string_view joined = accent.accented.substr(2 * i, 2);
      text = join ? replaced(text, apart, joined) : replaced(text, joined, apart);
    }
  }
  return text;
}

}  // namespace

std::string with_accents_joined(std::string text) { return respelled(std::move(text), true); }

std::filesystem::path path_on_disk(const std::filesystem::path& folder, std::string_view written) {
  std::filesystem::path path = folder;
  std::error_code ignored;
  for (const std::filesystem::path& name : std::filesystem::path(replaced(written, "\\", "/"))) {
    const std::filesystem::path apart = path / respelled(name, false);
    path /= name;
    if (!exists(path, ignored) && exists(apart, ignored)) path = apart;
  }
  return path;
}

}  // namespace quoin
