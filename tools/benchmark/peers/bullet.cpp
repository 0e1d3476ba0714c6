// Takes the wall of dry_wall_pulse.yaml through its pulse with Bullet's own solver.
//
//     bullet BLOCKS_ALONG COURSES ITERATIONS
//
// Prints the seconds of the steps, and how far the top right block has shifted and sunk, in m.
#include <btBulletDynamicsCommon.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <deque>
#include <numbers>
#include <string>

namespace {

constexpr double gravity = 9.81;
constexpr double density = 2000;
constexpr double friction = 0.6;
constexpr double block_length = 0.4;
constexpr double block_side = 0.2;
constexpr double step = 1e-3;
constexpr int settling_steps = 100;
constexpr int pulse_steps = 400;

class Wall {
 public:
  Wall(int blocks_along, int courses) {
    const double length = blocks_along * block_length;
    add_box({-1, -1, -block_side}, {length + 1, 1.2, 0}, 0);
    for (int course = 0; course < courses; ++course) {
      for (int i = 0; i < blocks_along + course % 2; ++i) {
        const double left = (i - 0.5 * (course % 2)) * block_length;
        add_box({std::max(0.0, left), 0, course * block_side},
                {std::min(length, left + block_length), block_side, (course + 1) * block_side},
                density);
      }
    }
  }

  btDiscreteDynamicsWorld& world() { return world_; }
  btVector3 corner() const { return bodies_.back().getCenterOfMassPosition(); }

 private:
  void add_box(const btVector3& low, const btVector3& high, double box_density) {
    const btVector3 size = high - low;
    btBoxShape& shape = shapes_.emplace_back(0.5 * size);
    const double mass = box_density * size.x() * size.y() * size.z();
    btVector3 inertia;
    shape.calculateLocalInertia(mass, inertia);
    btRigidBody& body = bodies_.emplace_back(mass, nullptr, &shape, inertia);
    body.setCenterOfMassTransform(btTransform(btQuaternion::getIdentity(), 0.5 * (low + high)));
    // Bullet multiplies the two bodies' coefficients.
    body.setFriction(std::sqrt(friction));
    if (mass > 0) body.setActivationState(DISABLE_DEACTIVATION);
    world_.addRigidBody(&body);
  }

  std::deque<btBoxShape> shapes_;
  std::deque<btRigidBody> bodies_;
  btDefaultCollisionConfiguration configuration_;
  btCollisionDispatcher dispatcher_{&configuration_};
  btDbvtBroadphase broad_phase_;
  btSequentialImpulseConstraintSolver solver_;
  btDiscreteDynamicsWorld world_{&dispatcher_, &broad_phase_, &solver_, &configuration_};
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  Wall wall(std::stoi(argv[1]), std::stoi(argv[2]));
  wall.world().getSolverInfo().m_numIterations = std::stoi(argv[3]);
  const btVector3 drawn = wall.corner();
  const auto start = std::chrono::steady_clock::now();
  for (int i = -settling_steps; i < pulse_steps; ++i) {
    const double phase = i < 0 ? 0 : 2 * std::numbers::pi * (i + 0.5) / pulse_steps;
    wall.world().setGravity({-0.5 * gravity * std::sin(phase), 0, -gravity});
    wall.world().stepSimulation(step, 0);
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  const btVector3 moved = wall.corner() - drawn;
  std::printf("%g %g %g\n", seconds.count(), moved.x(), -moved.z());
}
