#include "tools/results/page/page.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "tools/results/output_file.h"
#include "tools/results/page/assets.h"
#include "tools/results/page/encoding.h"
#include "tools/results/wording.h"

namespace quoin::html {
namespace {

// The policy keeps the page from loading anything, whatever a library might try.
constexpr const char* page_start = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Quoin )" QUOIN_VERSION R"(">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<main>
<h1>{0}</h1>
<noscript><p class="warning">The plots and pictures need JavaScript.</p></noscript>
)";

constexpr const char* page_footer =
    "<footer>Written by Quoin " QUOIN_VERSION
    ". Plots by Chart.js, © Chart.js contributors; 3D by three.js, © three.js authors; both under "
    "the MIT licence.</footer>\n</main>\n";

std::string text_element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>", tag, escaped(text));
}

std::string table_row(std::string_view tag, const std::vector<std::string>& cells) {
  std::string row = "<tr>";
  for (const std::string& cell : cells) row += text_element(tag, cell);
  return row + "</tr>\n";
}

Json axis_json(const Axis& axis) {
  return {{"label", axis.label}, {"unit", axis.unit}, {"logarithmic", axis.logarithmic}};
}

std::string units_json() {
  Json units = Json::array();
  for (const DisplayUnit& unit : display_units()) {
    units.push_back(
        {{"si", unit.si}, {"name", unit.name}, {"size", unit.size}, {"from", unit.from}});
  }
  return json_text(units);
}

}  // namespace

Page::Page(std::string title) : title_(std::move(title)) {}

void Page::verdict(Tone tone, std::string_view headline, const std::vector<std::string>& details) {
  constexpr std::array tones = {"good", "notable", "bad"};
  body_ += fmt::format("<section class=\"verdict {}\">", tones.at(static_cast<std::size_t>(tone)));
  body_ += text_element("strong", headline);
  for (const std::string& line : details) body_ += text_element("p", line);
  body_ += "</section>\n";
}

void Page::heading(std::string_view text) { body_ += text_element("h2", text) + '\n'; }

void Page::paragraph(std::string_view text) { body_ += text_element("p", text) + '\n'; }

void Page::warning(std::string_view text) {
  body_ += fmt::format("<p class=\"warning\">{}</p>\n", escaped(text));
}

void Page::listing(std::string_view caption, std::string_view text) {
  body_ += fmt::format("<details>{}{}</details>\n", text_element("summary", caption),
                       text_element("pre", text));
}

void Page::table(const std::vector<std::string>& header,
                 const std::vector<std::vector<std::string>>& rows) {
  body_ += "<div class=\"table\"><table>\n" + table_row("th", header);
  for (const std::vector<std::string>& row : rows) body_ += table_row("td", row);
  body_ += "</table></div>\n";
}

void Page::chart(const Chart& chart) {
  Json traces = Json::array();
  for (const Trace& trace : chart.traces) traces.push_back(trace_json(trace));
  const Json json = {{"title", chart.title},
                     {"x", axis_json(chart.x)},
                     {"y", axis_json(chart.y)},
                     {"traces", traces}};
  widget("chart", json_text(json), {"chart.min.js", "plot.js"});
}

void Page::explorer(const Explorer& explorer) {
  Json columns = Json::array();
  for (const Column& column : explorer.columns) {
    const bool is_text = !column.texts.empty();
    columns.push_back({{"label", column.name},
                       {"unit", column.unit},
                       {"isText", is_text},
                       {"values", is_text ? Json(column.texts) : Json(column.numbers)}});
  }
  const Json json = {
      {"columns", columns}, {"x", explorer.x}, {"y", explorer.y}, {"group", explorer.group}};
  widget("explorer", json_text(json), {"chart.min.js", "plot.js", "explorer.js"});
}

void Page::use(std::initializer_list<std::string_view> scripts) {
  for (const std::string_view script : scripts) {
    if (std::ranges::find(scripts_, script) == scripts_.end()) scripts_.emplace_back(script);
  }
}

void Page::widget(std::string_view name, std::string_view json,
                  std::initializer_list<std::string_view> scripts) {
  use(scripts);
  body_ += fmt::format(R"(<div data-widget="{}"><script type="application/json">)", escaped(name));
  // In JSON a < can only be within a string, where its escape cannot end the element.
  for (std::size_t end = 0; (end = json.find('<')) != std::string_view::npos;) {
    body_.append(json.substr(0, end)).append("\\u003c");
    json.remove_prefix(end + 1);
  }
  body_.append(json).append("</script></div>\n");
}

void Page::write(const std::filesystem::path& path) const {
  OutputFile file(path);
  file.write(fmt::format(page_start, escaped(title_), asset("page.css")));
  file.write(body_);
  file.write(page_footer);
  for (const std::string& script : scripts_) {
    file.write("<script>");
    file.write(asset(script));
    file.write("</script>\n");
  }
  file.write(fmt::format("<script>const drawn = drawPage({});</script>\n</body>\n</html>\n",
                         units_json()));
  file.close();
}

}  // namespace quoin::html
