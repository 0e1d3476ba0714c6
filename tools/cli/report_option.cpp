#include "tools/cli/report_option.h"

#include <iostream>

namespace quoin {

void ReportOption::declare(CLI::App& command, CLI::Option& input, const std::string& shows) {
  const auto take = [this, &input](const std::string& value) {
    page_.emplace();
    if (value.ends_with(".html")) {
      page_ = value;
    } else if (!value.empty() && input.empty()) {
      input.add_result(value)->run_callback();  // as in `--report wall.yaml`
    } else if (!value.empty()) {
      throw CLI::ValidationError("--report", "expected a name that ends in .html");
    }
  };
  command
      .add_option_function<std::string>(
          "--report", take, "Also write a page with " + shows + "; by default, <name>.report.html")
      ->type_name("[PAGE]")
      ->expected(0, 1);
}

void ReportOption::write(const std::filesystem::path& input,
                         const std::function<void(const std::filesystem::path&)>& write) const {
  if (!page_) return;
  const std::filesystem::path page = page_->empty() ? input.stem() += ".report.html" : *page_;
  write(page);
  std::cerr << "Wrote " << page.string() << '\n';
}

}  // namespace quoin
