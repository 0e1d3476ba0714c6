// A joint that never opens, closes or slips.

#include "contact_laws/authoring.h"

namespace quoin {
namespace {

class Tied final : public Law {
 public:
  explicit Tied(const LawValues& /*values*/) {}

  int history_size() const override { return slot_count; }

  void start(History history, Bond bond) const override {
    history[damage_slot] = bond == Bond::none ? 1 : 0;
  }

  void secants(ConstHistory history, const Jump& /*jump*/,
               std::span<Primitive> primitives) const override {
    // A contact made later is not tied, and this law has no friction to give it.
    primitives[0] = bonded(history) ? Primitive{.tension_stiffness = rigid, .cohesion = infinity}
                                    : Primitive{.slider_anchor = anchor_at(history, anchor_slot)};
  }

  bool depends_on_jump() const override { return false; }

  double commit(History history, const Jump& /*from*/, const Jump& to,
                std::span<const Primitive> primitives,
                std::span<const Traction> tractions) const override {
    set_anchor(history, anchor_slot, anchor_after(primitives[0], to, tractions[0]));
    return 0;
  }

  double damage(ConstHistory history) const override { return history[damage_slot]; }
  bool bonded(ConstHistory history) const override { return history[damage_slot] == 0; }

 private:
  enum Slot { damage_slot, anchor_slot, slot_count = anchor_slot + 2 };
};

}  // namespace

LawType tied_law() {
  return {.name = "tied",
          .summary = "a rigid joint that never breaks",
          .make = construct<Tied>,
          .can_crush = false};
}

}  // namespace quoin
