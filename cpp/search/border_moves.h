// The most promising moves out of each territory, worked out when first asked for.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "cost/pricing.h"
#include "search/bundle.h"
#include "search/local_search.h"

namespace territory {

struct Move {
  int area, from, to;
  int anchor;  // its only neighbour in `to`, which must then stay there; or kNone
  Price price;
  bool banned = false;
  // For the chain search: when it was last reached, how cheaply, and by which step.
  uint64_t search = 0;
  double value = 0;
  int step = 0;
};

template <CostModel Model>
class BorderMoves {
 public:
  BorderMoves(Pricing<Model>& pricing, Contiguity contiguity, Context& context)
      : pricing_(pricing),
        state_(pricing.state()),
        problem_(state_.problem()),
        contiguity_(contiguity),
        context_(context),
        bundle_(state_),
        borders_(problem_.k) {}

  std::vector<Move>& out_of(int t) { return refreshed(t).moves; }
  const std::vector<int>& neighbours(int t) { return refreshed(t).neighbours; }
  // Call when t has changed.
  void outdate(int t) {
    borders_[t].fresh = false;
    for (int other : borders_[t].neighbours) borders_[other].fresh = false;
  }

  // The areas that would go if v moved now, or null if it cannot.
  const Bundle* bundle(int v) {
    const bool movable =
        contiguity_ == Contiguity::keep ? bundle_.gather(v, kLargestBundle) : bundle_.take_alone(v);
    return movable ? &bundle_ : nullptr;
  }

 private:
  static constexpr int kLargestBundle = 24, kMovesABorder = 16;

  struct Border {
    bool fresh = false;
    std::vector<Move> moves;
    std::vector<double> activity;
    std::vector<int> neighbours;
  };

  Border& refreshed(int t) {
    if (!borders_[t].fresh) rebuild(t);
    return borders_[t];
  }
  void rebuild(int t);
  void add_inner_areas(int t, std::vector<Move>& moves);

  Pricing<Model>& pricing_;
  const State& state_;
  const Problem& problem_;
  Contiguity contiguity_;
  Context& context_;
  Bundle bundle_;
  std::vector<Border> borders_;
};

template <CostModel Model>
void BorderMoves<Model>::rebuild(int t) {
  const Labels& labels = state_.labels();
  std::vector<Move> all;
  for (int v : state_.members(t)) {
    const size_t first = all.size();
    for (int u : problem_.graph[v]) {
      if (labels[u] == t) continue;
      const auto known = std::find_if(all.begin() + first, all.end(),
                                      [&](const Move& move) { return move.to == labels[u]; });
      if (known != all.end())
        known->anchor = kNone;
      else
        all.push_back({v, t, labels[u], u, pricing_.price(v, labels[u])});
    }
  }
  if (!problem_.contiguous) add_inner_areas(t, all);
  // A move that ends a breach or wins budget back comes first, since few others may be affordable.
  const auto rank = [&](const Move& move) {
    const bool returning = problem_.has_budget() && problem_.current[move.area] == move.to;
    return std::tuple(move.to, move.price.breaches, !returning, move.price.delta, move.area);
  };
  std::ranges::sort(all, {}, rank);

  Border& border = borders_[t];
  border.moves.clear();
  border.activity.clear();
  border.neighbours.clear();
  int taken = 0;
  for (Move& move : all) {
    if (border.neighbours.empty() || border.neighbours.back() != move.to) {
      border.neighbours.push_back(move.to);
      taken = 0;
    }
    const Bundle* going = taken < kMovesABorder ? bundle(move.area) : nullptr;
    if (!going) continue;
    ++taken;
    if (going->areas().size() > 1)
      move.price = pricing_.price(going->areas(), going->activity(), move.to);
    border.moves.push_back(move);
    border.activity.insert(border.activity.end(), going->activity(),
                           going->activity() + problem_.measures);
  }
  for (size_t i = 0; i < border.moves.size(); ++i)
    border.moves[i].price.activity = &border.activity[i * problem_.measures];
  border.fresh = true;
  context_.work += 8 * all.size() + state_.members(t).size() / 2;
}

// Without contiguity, any area can go to any adjacent territory.
template <CostModel Model>
void BorderMoves<Model>::add_inner_areas(int t, std::vector<Move>& moves) {
  std::set<int> adjacent;
  for (const Move& move : moves) adjacent.insert(move.to);
  moves.clear();
  for (int to : adjacent)
    for (int v : state_.members(t)) moves.push_back({v, t, to, kNone, pricing_.price(v, to)});
}

}  // namespace territory
