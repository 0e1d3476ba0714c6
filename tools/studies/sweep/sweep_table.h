#pragma once

#include <filesystem>
#include <vector>

#include "tools/results/page/page.h"
#include "tools/studies/sweep/plan.h"
#include "tools/studies/sweep/run_result.h"

namespace quoin {

/// The values of one varied parameter: in SI if all are quantities, and else as they were given.
html::Column parameter_column(const Cases& cases, std::size_t index);

/// The columns of sweep.csv: `run`, then the varied parameters, then the results.
std::vector<html::Column> sweep_columns(const SweepPlan& plan,
                                        const std::vector<RunResult>& results);

/// A missing number leaves its cell empty.
void write_columns(const std::vector<html::Column>& columns, const std::filesystem::path& path);

}  // namespace quoin
