find_package(nlohmann_json REQUIRED GLOBAL)
find_package(yaml-cpp REQUIRED GLOBAL)

quoin_library(scenes PUBLIC quoin_solvers yaml-cpp PRIVATE nlohmann_json::nlohmann_json)
