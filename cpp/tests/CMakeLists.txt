add_executable(unit_tests unit_tests.cpp test_model.cpp test_costs.cpp test_search.cpp
                          test_solve.cpp)
target_link_libraries(unit_tests PRIVATE engine)
set_target_properties(unit_tests PROPERTIES UNITY_BUILD ON)
add_test(NAME unit_tests COMMAND unit_tests)

add_executable(microbenchmarks microbenchmarks.cpp)
target_link_libraries(microbenchmarks PRIVATE engine)
foreach(part fitness move repair rebalance combine)
  add_test(NAME bench_${part} COMMAND microbenchmarks ${part})
  set_tests_properties(bench_${part} PROPERTIES LABELS bench)
endforeach()
