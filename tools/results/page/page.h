#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

/// A self-contained web page. All text is shown as text, whatever it holds. All numbers are SI, and
/// the page shows them in the unit that suits their size, such as mm, kN or MPa.
namespace quoin::html {

struct Axis {
  std::string label;
  std::string unit;  ///< SI, as in "Pa" or "m/s^2"; empty for a pure number
  bool logarithmic = false;
};

/// Points in the order given. One that is not finite leaves a gap.
struct Trace {
  enum class Style { line, dashed, points };

  std::string label;  ///< empty to stay out of the legend
  std::vector<double> x;
  std::vector<double> y;
  Style style = Style::line;
  int colour = -1;  ///< an index into the palette, to pair traces; by default, the trace's own
};

struct Chart {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Trace> traces;
};

/// Either numbers, of which those that are not finite are missing, or texts.
struct Column {
  std::string name;
  std::string unit;
  std::vector<double> numbers;
  std::vector<std::string> texts;
};

/// A table of cases in which the reader plots any column against any other, with a line for each
/// value of a third. The names are those of the columns that it opens on.
struct Explorer {
  std::vector<Column> columns;
  std::string x;
  std::string y;
  std::string group;  ///< may be empty
};

enum class Tone { good, notable, bad };

/// Its parts appear in the order of the calls. Charts that follow each other sit side by side.
class Page {
 public:
  explicit Page(std::string title);

  /// A banner, with lines of detail under its headline.
  void verdict(Tone tone, std::string_view headline, const std::vector<std::string>& details = {});
  void heading(std::string_view text);
  void paragraph(std::string_view text);
  void warning(std::string_view text);
  /// Folded away under its caption, in a fixed-width font.
  void listing(std::string_view caption, std::string_view text);
  void table(const std::vector<std::string>& header,
             const std::vector<std::vector<std::string>>& rows);
  void chart(const Chart& chart);
  void explorer(const Explorer& explorer);

  /// A part that the function `widgets[name]` draws from some JSON. `scripts` names the files that
  /// this needs, in order: any under tools/results, or the libraries in its CMakeLists.txt.
  void widget(std::string_view name, std::string_view json,
              std::initializer_list<std::string_view> scripts);

  /// Adds scripts, each once.
  void use(std::initializer_list<std::string_view> scripts);

  /// Throws std::system_error if it cannot.
  void write(const std::filesystem::path& path) const;

 private:
  std::string title_;
  std::string body_;
  std::vector<std::string> scripts_ = {"page.js"};
};

}  // namespace quoin::html
