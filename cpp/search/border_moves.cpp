#include "search/border_moves.h"

#include <tuple>

namespace territory {
namespace {

constexpr int kLargestBundle = 24;

}  // namespace

BorderMoves::BorderMoves(State& state, Contiguity contiguity, Context& context)
    : state_(state),
      problem_(state.problem()),
      contiguity_(contiguity),
      context_(context),
      bundle_(state),
      borders_(problem_.k) {}

void BorderMoves::outdate(int t) {
  borders_[t].fresh = false;
  for (int other : borders_[t].neighbours) borders_[other].fresh = false;
}

const Bundle* BorderMoves::bundle(int v) {
  const bool movable =
      contiguity_ == Contiguity::keep ? bundle_.gather(v, kLargestBundle) : bundle_.take_alone(v);
  return movable ? &bundle_ : nullptr;
}

void BorderMoves::rebuild(int t) {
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
        all.push_back({v, t, labels[u], u, state_.delta(v, labels[u]), 0, nullptr});
    }
  }
  // A move that wins budget back comes first, since few others may be affordable.
  const auto rank = [&](const Move& move) {
    const bool homeward = problem_.has_budget() && problem_.home[move.area] == move.to;
    return std::tuple(move.to, !homeward, move.delta, move.area);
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
    constexpr int kMovesABorder = 16;
    const Bundle* going = taken < kMovesABorder ? bundle(move.area) : nullptr;
    if (!going) continue;
    ++taken;
    move.delta = state_.delta(going->areas(), move.to);
    move.spending = going->spending(move.to);
    border.moves.push_back(move);
    border.activity.insert(border.activity.end(), going->activity(),
                           going->activity() + problem_.measures);
  }
  for (size_t i = 0; i < border.moves.size(); ++i)
    border.moves[i].activity = &border.activity[i * problem_.measures];
  border.fresh = true;
  context_.work += 8 * all.size() + state_.members(t).size() / 2;
}

}  // namespace territory
