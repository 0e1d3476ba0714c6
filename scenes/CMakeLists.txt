find_package(nlohmann_json REQUIRED GLOBAL)
find_package(yaml-cpp REQUIRED GLOBAL)

quoin_library(scenes PUBLIC quoin_solvers yaml-cpp PRIVATE nlohmann_json::nlohmann_json)
# Its files share many templates, which one batch compiles once.
set_target_properties(quoin_scenes PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
