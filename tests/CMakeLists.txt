file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC simsmt_cli GTest::gtest_main)
target_compile_definitions(test_support PRIVATE SIMSMT_ROOT="${CMAKE_SOURCE_DIR}"
                                                SIMSMT_PROGRAM="${CMAKE_BINARY_DIR}/simsmt")

# All the tests share the precompiled headers of this target.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_compile_options(test_headers PRIVATE -O0)
target_link_libraries(test_headers PRIVATE test_support)
precompile(test_headers <gtest/gtest.h> <nlohmann/json.hpp>)

# The tests spend their time in the product, so optimising them only slows the build.
file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
foreach(source ${tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE test_support)
  add_dependencies(${name} simsmt)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  if(SIMSMT_QUICK_BUILD)
    target_precompile_headers(${name} REUSE_FROM test_headers)
  endif()
endforeach()

# What takes a browser, a terminal, signals or another language's parser is tested from Python. Debian's modules are
# only found by Debian's own interpreter.
find_program(SIMSMT_PYTHON python3 HINTS /usr/bin)
file(GLOB python_tests CONFIGURE_DEPENDS tools/*_test.py)
foreach(script ${python_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${SIMSMT_PYTHON} -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT SIMSMT_BUILD=${CMAKE_BINARY_DIR})
endforeach()

add_executable(baseline EXCLUDE_FROM_ALL bench/baseline.cpp)
target_link_libraries(baseline PRIVATE simsmt_cli)

file(GLOB generator CONFIGURE_DEPENDS generator/*.cpp)
add_library(test_generator STATIC ${generator})
target_compile_options(test_generator PRIVATE $<$<CONFIG:Release>:-O1>)
precompile(test_generator)
target_link_libraries(test_generator PUBLIC test_support)
target_link_libraries(generator_test PRIVATE test_generator)
target_link_libraries(mutation_test PRIVATE test_generator)

# Without libFuzzer it is only compiled, so that it keeps up with the product.
if(SIMSMT_SANITIZE MATCHES fuzzer)
  add_executable(loader_fuzzer fuzz/loader_fuzzer.cpp)
  target_link_options(loader_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(loader_fuzzer OBJECT fuzz/loader_fuzzer.cpp)
  target_compile_options(loader_fuzzer PRIVATE -O0)
endif()
target_link_libraries(loader_fuzzer PRIVATE simsmt_model)
