cmake_minimum_required(VERSION 3.22)
project(simsmt VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Proves that one concurrent object simulates another")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(SIMSMT_WERROR "Treat warnings as errors" OFF)
option(SIMSMT_TESTS "Build the tests, if GoogleTest is installed" ON)
include(CMakeDependentOption)
# A compiler cache does better without precompiled headers.
cmake_dependent_option(SIMSMT_QUICK_BUILD "Precompile the standard headers, and optimise output code less" ON
                       "NOT CMAKE_CXX_COMPILER_LAUNCHER" OFF)
set(SIMSMT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

# g++ 12 reports overlapping copies inside std::string's operator+ that cannot happen.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                    $<$<BOOL:${SIMSMT_WERROR}>:-Werror>)
if(SIMSMT_SANITIZE)
  add_compile_options(-fsanitize=${SIMSMT_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${SIMSMT_SANITIZE})
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET nettle)
find_library(CADICAL cadical REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(absl REQUIRED)
find_package(Threads REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

function(precompile target)
  if(SIMSMT_QUICK_BUILD)
    target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <memory>
                              <optional> <set> <sstream> <unordered_map> <variant> <fmt/format.h> ${ARGN})
  endif()
endfunction()

# One library a folder of src. The links are the only dependencies that the layers may have.
function(add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  add_library(simsmt_${name} STATIC ${sources})
  target_include_directories(simsmt_${name} PUBLIC src)
  target_link_libraries(simsmt_${name} PUBLIC fmt::fmt ${ARGN})
  precompile(simsmt_${name})
endfunction()

add_layer(syntax yaml-cpp::yaml-cpp)
add_layer(model simsmt_syntax)
add_layer(logic absl::flat_hash_map absl::flat_hash_set absl::inlined_vector absl::span)
add_layer(solver simsmt_logic PkgConfig::Z3 PkgConfig::NETTLE ${CADICAL})
add_layer(symbolic simsmt_model simsmt_solver)
add_layer(explore simsmt_model absl::flat_hash_map absl::flat_hash_set absl::inlined_vector Threads::Threads)
add_layer(report simsmt_symbolic simsmt_explore nlohmann_json::nlohmann_json)
add_layer(cli simsmt_report CLI11::CLI11)
target_compile_definitions(simsmt_cli PRIVATE SIMSMT_VERSION="${PROJECT_VERSION}")
if(SIMSMT_QUICK_BUILD AND CMAKE_BUILD_TYPE STREQUAL Release)
  target_compile_options(simsmt_report PRIVATE -O1)
  target_compile_options(simsmt_cli PRIVATE -O1)
endif()
# Under a sanitizer, optimising these takes longer than the tests spend in them.
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  foreach(layer syntax model symbolic report cli)
    target_compile_options(simsmt_${layer} PRIVATE -O0)
  endforeach()
endif()

add_executable(simsmt src/main.cpp)
target_link_libraries(simsmt PRIVATE simsmt_cli)

# The program finds the shipped files beside itself: here in a build, in ../share/simsmt once installed.
file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/share/simsmt)
foreach(folder encodings objects proofs)
  file(CREATE_LINK ${CMAKE_SOURCE_DIR}/${folder} ${CMAKE_BINARY_DIR}/share/simsmt/${folder} SYMBOLIC)
endforeach()

add_subdirectory(packaging)

if(SIMSMT_TESTS)
  find_package(GTest)
  if(GTest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
