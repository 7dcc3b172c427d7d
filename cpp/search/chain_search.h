// A beam search for one chain of moves that lowers the excess or the objective.
#pragma once

#include <utility>
#include <vector>

#include "search/border_moves.h"

namespace territory {

// A chain starts at its root, which either gives an area away or takes one.
enum class Direction { push, pull };
enum class Aim { balance, objective };

template <CostModel Model>
class ChainSearch {
 public:
  ChainSearch(Pricing<Model>& pricing, Contiguity contiguity, Context& context)
      : pricing_(pricing),
        state_(pricing.state()),
        problem_(state_.problem()),
        context_(context),
        moves_(pricing, contiguity, context),
        excess_price_(1e5 * (state_.objective() > 0 ? state_.objective() / problem_.k : 1)) {}

  // Finds and applies one improving chain. `touched()` then lists its territories.
  bool improve(int root, Direction direction, Aim aim, int longest) {
    for (int attempt = 0; attempt < 4; ++attempt) {
      const int last = find(root, direction, aim, longest);
      if (last == kNone) return false;
      if (apply(last)) return true;
      steps_[last].move->banned = true;
    }
    return false;
  }
  const std::vector<int>& touched() const { return touched_; }

 private:
  static constexpr size_t kBalanceBeam = 200, kPolishBeam = 100;

  struct Step {
    Move* move;
    int previous;
    const Move* first;
    double delta, excess, spending;  // so far, without the territory just reached
  };

  int reached(const Move& move) const {
    return direction_ == Direction::push ? move.to : move.from;
  }

  // The change of t's excess when the chain enters it by one move and leaves by another.
  double excess_change(int t, const Move* entering, const Move* leaving) const {
    const auto [joining, parting] = in_and_out(entering, leaving);
    const Loads& loads = state_.loads();
    double change = 0;
    for (int j = 0; j < problem_.measures; ++j) {
      const double flow = (joining ? joining->price.target_load(j) : 0) +
                          (parting ? parting->price.source_load(j) : 0);
      const double load = loads.of(t)[j];
      change += loads.excess(t, j, load + flow) - loads.excess(t, j, load);
    }
    return change;
  }

  // Of the chain's two moves at a territory, the one that brings an area and the one that takes
  // one.
  std::pair<const Move*, const Move*> in_and_out(const Move* entering, const Move* leaving) const {
    return direction_ == Direction::push ? std::pair(entering, leaving)
                                         : std::pair(leaving, entering);
  }
  double interaction(const Move& entering, const Move& leaving) const {
    const auto [joining, parting] = in_and_out(&entering, &leaving);
    return pricing_.interaction(joining->to, joining->area, parting->area);
  }
  bool clash(const Move& entering, const Move& leaving) const {
    const auto [joining, parting] = in_and_out(&entering, &leaving);
    return joining->anchor == parting->area;
  }
  bool visits(int step, int t) const {
    for (; step != kNone; step = steps_[step].previous)
      if (reached(*steps_[step].move) == t) return true;
    return false;
  }

  // Layer by layer, keeping the cheapest way to each move. Returns the best chain's last step.
  int find(int root, Direction direction, Aim aim, int longest) {
    root_ = root;
    direction_ = direction;
    aim_ = aim;
    ++search_;
    steps_.clear();
    best_ = kNone;
    best_value_ = -1e-11 * state_.objective() / problem_.k;
    expand(kNone);
    size_t begin = 0;
    int grace = 1;  // one more layer after the first find often gives a much cheaper chain
    for (int length = 2; length <= longest && begin < steps_.size(); ++length) {
      if (aim == Aim::balance && best_ != kNone && grace-- == 0) break;
      layer_.clear();
      for (; begin < steps_.size(); ++begin) {
        const Move& move = *steps_[begin].move;
        if (reached(move) != root && move.step == static_cast<int>(begin))
          layer_.emplace_back(promise(steps_[begin]), static_cast<int>(begin));
      }
      const size_t width =
          std::min<size_t>(layer_.size(), aim == Aim::balance ? kBalanceBeam : kPolishBeam);
      std::partial_sort(layer_.begin(), layer_.begin() + width, layer_.end());
      for (size_t i = 0; i < width; ++i) expand(layer_[i].second);
    }
    return best_;
  }
  double promise(const Step& step) const { return step.delta + excess_price_ * step.excess; }

  void expand(int step) {
    const int t = step == kNone ? root_ : reached(*steps_[step].move);
    if (direction_ == Direction::push) {
      for (Move& move : moves_.out_of(t)) extend(step, t, move);
      context_.work += moves_.out_of(t).size();
      return;
    }
    for (int other : moves_.neighbours(t)) {
      for (Move& move : moves_.out_of(other))
        if (move.to == t) extend(step, t, move);
      context_.work += 8;
    }
  }

  void extend(int previous, int t, Move& move) {
    if (move.banned) return;
    Step step{&move, previous, &move, move.price.delta, 0, move.price.spending};
    if (previous == kNone) {
      step.excess = move.price.breaches + excess_change(t, nullptr, &move);
    } else {
      const Step& before = steps_[previous];
      step.excess = before.excess + move.price.breaches + excess_change(t, before.move, &move);
      if (step.excess > 0 && (aim_ == Aim::balance || reached(move) != root_)) return;
      if (clash(*before.move, move)) return;
      step.first = before.first;
      step.delta += before.delta + interaction(*before.move, move);
      step.spending += before.spending;
    }

    const int next = reached(move);
    double delta = step.delta, excess = step.excess;
    if (next == root_) {
      if (clash(move, *step.first)) return;
      delta += interaction(move, *step.first);
      excess += excess_change(next, &move, step.first) - excess_change(next, nullptr, step.first);
    } else {
      if (move.search == search_ && move.value <= promise(step)) return;
      if (visits(previous, next)) return;
      excess += excess_change(next, &move, nullptr);
    }
    if (step.spending != 0)
      excess +=
          problem_.overspend(state_.moved() + step.spending) - problem_.overspend(state_.moved());

    const double value = delta + excess_price_ * excess;
    const bool best = value < best_value_ && (aim_ == Aim::balance ? excess < -1e-14 : excess <= 0);
    if (!best && next == root_) return;
    if (best) {
      best_ = static_cast<int>(steps_.size());
      best_value_ = value;
    }
    move.search = search_;
    move.value = promise(step);
    move.step = static_cast<int>(steps_.size());
    steps_.push_back(step);
  }

  // Each move was priced alone, so the chain is made for real and undone if it does not pay.
  bool apply(int last) {
    touched_.assign(1, root_);
    for (int step = last; step != kNone; step = steps_[step].previous)
      if (const int t = reached(*steps_[step].move); t != root_) touched_.push_back(t);
    const auto local_score = [&] {
      Score score{0, problem_.overspend(state_.moved()), 0};
      for (int t : touched_) {
        score.excess += state_.excess(t);
        score.objective += state_.cost(t).total();
      }
      return score;
    };
    const Score before = local_score();
    std::vector<std::pair<int, int>> undo;
    bool whole = true;
    for (int step = last; step != kNone && whole; step = steps_[step].previous) {
      const Move& move = *steps_[step].move;
      const auto in_target = [&](int u) { return state_.labels()[u] == move.to; };
      const bool possible =
          state_.labels()[move.area] == move.from &&
          (!problem_.contiguous || std::ranges::any_of(problem_.graph[move.area], in_target));
      const Bundle* bundle = possible ? moves_.bundle(move.area) : nullptr;
      whole = bundle;
      if (!whole) break;
      for (int v : bundle->areas()) {
        undo.emplace_back(v, move.from);
        pricing_.move(v, move.to);
      }
    }
    const Score after = local_score();
    const bool lighter = after.excess < before.excess;
    const bool cheaper = after.excess <= before.excess &&
                         after.objective < before.objective - 1e-11 * std::abs(before.objective);
    if (whole && (lighter || (aim_ == Aim::objective && cheaper))) {
      for (int t : touched_) moves_.outdate(t);
      return true;
    }
    for (auto it = undo.rbegin(); it != undo.rend(); ++it) pricing_.move(it->first, it->second);
    return false;
  }

  Pricing<Model>& pricing_;
  const State& state_;
  const Problem& problem_;
  Context& context_;
  BorderMoves<Model> moves_;
  double excess_price_;
  int root_ = 0, best_ = kNone;
  Direction direction_ = Direction::push;
  Aim aim_ = Aim::balance;
  uint64_t search_ = 0;
  double best_value_ = 0;
  std::vector<Step> steps_;
  std::vector<std::pair<double, int>> layer_;
  std::vector<int> touched_;
};

}  // namespace territory
