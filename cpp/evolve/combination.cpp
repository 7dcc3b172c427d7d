#include <map>
#include <tuple>

#include "construct/repair.h"
#include "evolve/operators.h"
#include "search/local_search.h"
#include "search/multilevel.h"

namespace territory {
namespace {

constexpr double kLargestDonatedShare = 0.6, kMostDonated = 24;  // of the territories
constexpr double kTolerated = 1.01;  // a child that is a little worse still adds variety

// Pairs each of the donor's territories with one of the receiver's, largest overlaps first.
Labels match(const Problem& problem, const Labels& receiver, const Labels& donor) {
  std::map<std::pair<int, int>, double> overlaps;
  for (int v = 0; v < problem.n; ++v)
    overlaps[{donor[v], receiver[v]}] +=
        problem.locked[v] != kNone ? problem.k : problem.weight(v) + 1.0 * problem.k / problem.n;
  std::vector<std::tuple<double, int, int>> ranked;
  for (const auto& [pair, overlap] : overlaps)
    ranked.emplace_back(-overlap, pair.first, pair.second);
  std::ranges::sort(ranked);

  Labels partner(problem.k, kNone);
  std::vector<bool> taken(problem.k);
  for (const auto& [overlap, given, held] : ranked)
    if (partner[given] == kNone && !taken[held]) {
      partner[given] = held;
      taken[held] = true;
    }
  const auto donated = members_of(donor, problem.k), own = members_of(receiver, problem.k);
  for (int given = 0; given < problem.k; ++given) {
    if (partner[given] != kNone) continue;
    double nearest = kInfinity;
    for (int held = 0; held < problem.k; ++held) {
      if (taken[held]) continue;
      const double time = donated[given].empty() || own[held].empty()
                              ? 0
                              : problem.times(donated[given].front(), own[held].front());
      if (time < nearest) {
        nearest = time;
        partner[given] = held;
      }
    }
    taken[partner[given]] = true;
  }
  return partner;
}

}  // namespace

Solution best_of_both(const Problem& problem, const Solution& fitter, const Solution& other,
                      Context& context) {
  // Territories that trade areas between the parents form regions, which both parents share.
  std::vector<int> trades;
  for (int v = 0; v < problem.n; ++v)
    if (fitter.labels[v] != other.labels[v])
      trades.insert(trades.end(), {fitter.labels[v], other.labels[v]});
  const Mapping regions = pieces_of(graph_of_pairs(problem.k, trades), Labels(problem.k));
  std::vector<double> gains(regions.count);
  for (int t = 0; t < problem.k; ++t) gains[regions.group[t]] += fitter.costs[t] - other.costs[t];
  context.work += problem.n / 2;

  Labels labels = fitter.labels;
  for (int v = 0; v < problem.n; ++v)
    if (gains[regions.group[labels[v]]] > 0) labels[v] = other.labels[v];
  if (labels == fitter.labels || labels == other.labels) return fitter;
  Solution child = evaluate(problem, labels);
  context.work += 4 * problem.n;
  child.prices = fitter.prices;
  return child.score.beats(fitter.score) ? child : fitter;
}

Solution transplant(const Problem& problem, const Solution& receiver, const Solution& donor,
                    Context& context) {
  Random& random = context.random;
  const Labels partner = match(problem, receiver.labels, donor.labels);
  std::vector<int> differing;
  for (int v = 0; v < problem.n; ++v)
    if (partner[donor.labels[v]] != receiver.labels[v]) differing.push_back(v);
  if (differing.empty()) return {};

  const double most = std::clamp(problem.k * kLargestDonatedShare, 2.0, kMostDonated);
  const int size = static_cast<int>(random.log_uniform(2, most + 1));
  const int first = donor.labels[random.pick(differing)];
  const std::vector<int> region =
      IndexedPlan(problem, donor).adjacent_territories(first, size, random);
  std::vector<bool> donated(problem.k), replaced(problem.k);
  for (int t : region) donated[t] = replaced[partner[t]] = true;
  Solution child = receiver;
  for (int v = 0; v < problem.n; ++v) {
    if (donated[donor.labels[v]])
      child.labels[v] = partner[donor.labels[v]];
    else if (replaced[receiver.labels[v]])
      child.labels[v] = kNone;
  }
  if (!donor.prices.empty() && !child.prices.empty())
    for (int t : region)
      std::copy_n(&donor.prices[t * problem.measures], problem.measures,
                  &child.prices[partner[t] * problem.measures]);
  repair(problem, child.labels, random);
  context.work += 20 * problem.n;

  std::vector<bool> changed(problem.k);
  for (int v = 0; v < problem.n; ++v)
    if (child.labels[v] != receiver.labels[v])
      changed[child.labels[v]] = changed[receiver.labels[v]] = true;
  std::vector<int> seam;
  for (int t = 0; t < problem.k; ++t)
    if (changed[t]) seam.push_back(t);
  if (seam.empty()) return {};
  IndexedPlan indexed(problem, std::move(child));
  const Group group = indexed.group(seam, context);
  if (context.stopped()) return {};

  // The same territories cover the same areas in the receiver.
  const Score old = evaluate(group.problem, group.cut_from(receiver).labels).score;
  const Effort effort{1, old.feasible() ? old.objective * kTolerated : kInfinity};
  const int depth = random.below(2);
  const double heat = random.log_uniform(0.7, 2.4);
  const Solution part =
      rework(group.problem, group.cut_from(indexed.solution()), depth, heat, effort, context);
  if (part.labels.empty()) return {};
  indexed.replace(group, old, part);
  return indexed.release();
}

}  // namespace territory
