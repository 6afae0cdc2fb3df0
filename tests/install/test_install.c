/* One test, because its stages share a release build. */

#include "install/project.h"

#define WITH_PKG_CONFIG "export PKG_CONFIG_PATH=$(dirname $(find $PWD/moved -name segsim.pc)); "

static void build_without_sdl_and_then_with(void)
{
    succeed(shell("cmake -S source -B build -DSEGSIM_WINDOW=OFF && cmake --build build -j2"));
    assert_contains(succeed(shell("build/segsim replay source/traces/examples/fzh1691.json")),
                    "PASS");
    ck_assert_int_eq(shell("ldd build/segsim | grep -i sdl").status, 1);
    ck_assert_int_eq(shell("build/segsim view").status, 2);
    succeed(shell("cmake -S source -B build -DSEGSIM_WINDOW=ON && cmake --build build -j2"));
}

static void check_debian_package(void)
{
    if (shell("command -v dpkg-shlibdeps").status != 0) {
        return;
    }
    succeed(shell("cd build && cpack"));
    const char *depends = succeed(shell("dpkg-deb -f build/segsim_*.deb Depends"));
    const char *const needed[] = {"libcjson1",   "libzip",      "libpng",
                                  "libsdl2-2.0", "libsdl2-ttf", "fonts-"};
    for (int i = 0; i < COUNT(needed); i++) {
        assert_contains(depends, needed[i]);
    }
    assert_contains(succeed(shell("dpkg-deb -c build/segsim_*.deb")), "./usr/bin/segsim\n");
}

static void check_exports(void)
{
    const char *strays =
        succeed(shell("nm -D --defined-only $(find moved -name libsegsim.so) >names && "
                      "nm -g --defined-only $(find moved -name libsegsim.a) >>names && "
                      "awk 'NF == 3 {print $3}' names | while read -r name; do "
                      "grep -q \"[ *]$name(\" moved/include/segsim*.h || echo $name; done"));
    ck_assert_str_eq(strays, "");
    ck_assert_str_eq(shell("grep -c ' segsim_open_sized$' names").out, "2\n");
}

static void check_consumers(void)
{
    assert_contains(
        succeed(shell(WITH_PKG_CONFIG
                      "cc consumer.c $(pkg-config --cflags --libs segsim) && "
                      "LD_LIBRARY_PATH=$(pkg-config --variable=libdir segsim) ./a.out")),
        "reads 1\n");
    assert_contains(succeed(shell(WITH_PKG_CONFIG
                                  "cc consumer.c $(pkg-config --static --cflags --libs segsim | "
                                  "sed s/-lsegsim/-l:libsegsim.a/) && ./a.out")),
                    "reads 1\n");
    assert_contains(
        run_cmake_consumer("find_package(segsim 0.1 REQUIRED)\n", "-DCMAKE_PREFIX_PATH=$PWD/moved"),
        "reads 1\n");
}

static void check_program(void)
{
    assert_contains(
        succeed(shell("moved/bin/segsim replay moved/share/segsim/traces/aip16c22.json")),
        "\"12:34:56\"");
    write_file("On.ino",
               "#include <Wire.h>\nvoid setup() { Wire.begin(); Wire.beginTransmission(0x3F);"
               "Wire.write(0x8C); Wire.endTransmission(); }\nvoid loop() { delay(100); }\n");
    assert_contains(succeed(shell("moved/bin/segsim run --chip aip16c22 --json --sketch On.ino")),
                    "\"display\":true");
    assert_contains(succeed(shell("PATH=$PATH:/usr/sbin moved/bin/segsim run --chip aip16c22 "
                                  "--json -- i2cset -y 1 0x3F 0x8C")),
                    "\"display\":true");
    assert_contains(succeed(shell("cat moved/share/man/man1/segsim.1")), "\\-\\-host\\-only");
    succeed(shell(
        "cd moved/share/segsim/schemas && test -f trace.schema.json -a -f panel.schema.json"));
}

START_TEST(an_installation_works_with_the_build_and_the_source_gone)
{
    copy_source();
    build_without_sdl_and_then_with();
    check_debian_package();
    succeed(shell(
        "cmake --install build --prefix $PWD/prefix && rm -r build source && mv prefix moved"));
    check_program();
    check_consumers();
    check_exports();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_installation_works_with_the_build_and_the_source_gone);
}
