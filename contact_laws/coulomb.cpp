// Dry friction: Signorini's and Coulomb's conditions, on a rigid or an elastic joint.

#include "contact_laws/authoring.h"

namespace quoin {
namespace {

class Coulomb final : public Law {
 public:
  explicit Coulomb(const LawValues& values)
      : joint_{.compression_stiffness = value_or(values, "normal_stiffness", rigid),
               .slider_stiffness = value_or(values, "shear_stiffness", rigid),
               .friction = value_of(values, "friction")},
        restitution_(value_of(values, "restitution")) {
    if (restitution_ > 0 && joint_.compression_stiffness != rigid) {
      throw LawError("restitution",
                     "restitution must be 0 on a joint with a normal_stiffness, whose spring "
                     "already returns the energy of an impact");
    }
  }

  int history_size() const override { return 2; }

  void start(History /*history*/, Bond /*bond*/) const override {}

  void secants(ConstHistory history, const Jump& /*jump*/,
               std::span<Primitive> primitives) const override {
    primitives[0] = joint_;
    primitives[0].slider_anchor = anchor_at(history, 0);
  }

  bool depends_on_jump() const override { return false; }

  double commit(History history, const Jump& /*from*/, const Jump& to,
                std::span<const Primitive> primitives,
                std::span<const Traction> tractions) const override {
    set_anchor(history, 0, anchor_after(primitives[0], to, tractions[0]));
    return 0;
  }

  double damage(ConstHistory /*history*/) const override { return 1; }
  bool bonded(ConstHistory /*history*/) const override { return false; }
  double restitution() const override { return restitution_; }

 private:
  Primitive joint_;
  double restitution_;
};

}  // namespace

LawType coulomb_law() {
  using enum LawParameter::Range;
  return {"coulomb",
          "dry friction, on a rigid or an elastic joint",
          {keys::friction,
           {"restitution", "", "Newton's coefficient for impacts on a rigid joint", fraction, 0.0},
           {"normal_stiffness", "Pa/m", "stiffness in compression", positive, {}, "rigid"},
           {"shear_stiffness", "Pa/m", "stiffness in slip before sliding", positive, {}, "rigid"}},
          construct<Coulomb>};
}

}  // namespace quoin
