#include "tools/studies/sweep/fragility.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "tools/studies/least_squares.h"
#include "tools/studies/sweep/sweep_table.h"

namespace quoin {
namespace {

double normal_probability(double deviate) { return std::erfc(-deviate / std::numbers::sqrt2) / 2; }

/// The squares of these add up to twice the binomial log-likelihood that the curve loses, so least
/// squares give the most likely curve.
double deviance_residual(const Stripe& stripe, const Lognormal& curve) {
  const auto term = [&](long count, double deviate) {
    const double share = static_cast<double>(count) / static_cast<double>(stripe.runs);
    const double chance = std::max(normal_probability(deviate), 1e-300);
    return count == 0 ? 0 : 2 * static_cast<double>(count) * std::log(share / chance);
  };
  const double deviate = std::log(stripe.intensity / curve.median) / curve.dispersion;
  const double deviance =
      term(stripe.exceeding, deviate) + term(stripe.runs - stripe.exceeding, -deviate);
  return std::copysign(std::sqrt(std::max(deviance, 0.0)),
                       static_cast<double>(stripe.exceeding) -
                           static_cast<double>(stripe.runs) * normal_probability(deviate));
}

std::optional<Lognormal> most_likely_curve(std::vector<Stripe> stripes) {
  std::erase_if(stripes, [](const Stripe& stripe) { return stripe.intensity <= 0; });
  double first_exceeding = infinity;
  double last_short = 0;
  for (const Stripe& stripe : stripes) {
    if (stripe.exceeding > 0) first_exceeding = std::min(first_exceeding, stripe.intensity);
    if (stripe.exceeding < stripe.runs) last_short = stripe.intensity;
  }
  if (first_exceeding >= last_short) return std::nullopt;  // a sheer step is the most likely

  const auto curve_at = [&](const Numbers& point) {
    const double low = std::log(stripes.front().intensity / 100);
    const double high = std::log(stripes.back().intensity * 100);
    return Lognormal{std::exp(std::lerp(low, high, point[0])), 1e-3 * std::pow(5e3, point[1])};
  };
  const Residuals residuals = [&](const Numbers& point) {
    Numbers values;
    for (const Stripe& stripe : stripes)
      values.push_back(deviance_residual(stripe, curve_at(point)));
    return values;
  };
  const Numbers best =
      least_squares(residuals, {0.5, 0.8}, {.iterations = 500, .tolerance = 1e-13}).point;
  const auto on_bound = [](double coordinate) { return std::abs(coordinate - 0.5) > 0.499; };
  if (std::ranges::any_of(best, on_bound)) return std::nullopt;  // the share does not rise
  return curve_at(best);
}

Fragility fragility_of(const LimitState& limit, const Numbers& intensities,
                       const std::vector<RunResult>& results) {
  Fragility fragility{limit.name};
  std::map<double, Stripe> stripes;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const std::optional<bool> exceeded = limit.is_exceeded_by(results[i]);
    if (!exceeded) {
      ++fragility.undecided;
      continue;
    }
    const double intensity = std::abs(intensities[i]);  // a negative scale turns a record round
    Stripe& stripe = stripes[intensity];
    stripe = {intensity, stripe.runs + 1, stripe.exceeding + (*exceeded ? 1 : 0)};
  }
  for (const auto& [intensity, stripe] : stripes) fragility.stripes.push_back(stripe);
  fragility.curve = most_likely_curve(fragility.stripes);
  return fragility;
}

}  // namespace

double Lognormal::probability(double intensity) const {
  return normal_probability(std::log(intensity / median) / dispersion);
}

FragilityRequest read_fragility_request(const std::vector<std::string>& limits,
                                        const SweepPlan& plan) {
  FragilityRequest request{.probes = plan.sample.probes};
  for (const std::string& text : limits) request.limits.push_back(read_limit(text, request.probes));
  for (std::size_t i = 0; i < plan.cases.names.size(); ++i) {
    const bool wanted = plan.scale.empty() ? !limits.empty() : plan.cases.names[i] == plan.scale;
    if (wanted && request.intensity.numbers.empty())
      request.intensity = parameter_column(plan.cases, i);
  }
  if (!limits.empty() && request.intensity.numbers.empty())
    throw InputError("", 0, "--limit", "expected a varied parameter whose values are numbers");
  return request;
}

std::vector<Fragility> fragilities(const FragilityRequest& request,
                                   const std::vector<RunResult>& results) {
  if (request.intensity.numbers.empty()) return {};
  std::vector<Fragility> all;
  for (const LimitState& limit :
       request.limits.empty() ? telling_limits(request.probes, results) : request.limits) {
    all.push_back(fragility_of(limit, request.intensity.numbers, results));
  }
  return all;
}

}  // namespace quoin
