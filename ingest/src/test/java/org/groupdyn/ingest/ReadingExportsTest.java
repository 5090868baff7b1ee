package org.groupdyn.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports and public data sets are read right; where that is in doubt, a message names the option that settles it. */
class ReadingExportsTest extends ReadingCase {

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            time,x,y~2019-07-01T00:30+02:00,a,b ! ! 1 ! falls on 2019-06-30 in UTC
            time,x,y~2019-07-01 10:30 IST,a,b ! ! 1 ! several meanings
            time,x,y~7/28/68,a,b ! ! 1 ! --century-start
            time,x,y~19/03/21,a,b~19/03/21,a,b ! ! 2 ! --time-format ymd
            time,x,y~201951,a,b~201952,a,b~202001,a,b ! ! 3 ! --time-format YYYYww
            time,x,y~2019.11,a,b~2019.12,a,b~2020.01,a,b ! ! 3 ! --time-format yyyy.MM
            time,x,y~01.2019,a,b~02.2019,a,b~01.2020,a,b ! ! 3 ! --time-format MM.yyyy
            time,x,y~43500,a,b~43501,a,b ! ! 2 ! --time-format excel
            time,x,y~0.013,a,b~0.5,a,b~2.1,a,b ! ! 3 ! Give a longer --period
            Date,Time,x,y~20190701,093000,a,b ! ! 1 ! --time Date+Time
            time,x,y,count~2019-07-01,a,b,2~NULL,a,b,1~0000-00-00,a,b,1~2019-07-01,a,b,n/a~2019-07-01,a,b,NaN ! ! 2 ! Skipped 4 rows
            time,x,y,count~1,a,b,2~1,Total,Total,2~Grand Total,a,b,2 ! ! 2 ! Skipped 2 rows of totals
            x,y,count~a,b,2~a,Summe,2 ! ! 4 ! --totals drop
            x,y~a,Tea~a,tea ! ! 2 ! 'Tea' beside 'tea'
            who,what,Source~a,b,web ! --x who --y what ! 1 ! --source none
            1 2 3~2 1 4 ! ! 7 ! --no-header
            time,x,y,count~day,-,-,kg~2019-07-01,a,b,2~2019-07-01,a,b,-1~2019-07-01,a,b,c,1~soon,a,b,1 ! --skip-bad-rows ! 2 ! Skipped 4 rows that could not be read, such as:
            {"x":"a","y":"b"}~{"x":"a",~{"x":"a","y":"c"}~{"x ! --skip-bad-rows ! 2 ! line 2 is no whole JSON object
            """)
    void warns(String lines, String options, double events, String words) {
        lines("d.txt", lines);

        assertThat(counts("@d.txt " + Objects.toString(options, "")).events()).isEqualTo(events);

        assertThat(said).contains("Warning", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            1 2 1561933800~2 1 1561933801 ! ! --no-header --x 1 --y 2 --time 3
            al,bo,2019-07-01~bo,cy,2019-07-02 ! ! --time 3 --x 1 --y 2 --no-header
            time,x,y~19/03/07,a,b~19/03/08,a,b ! ! --time-format ymd
            time,x,y~51.2019,a,b~52.2019,a,b ! --period week ! with --time-format ww.YYYY
            time,x,y~190307,a,b~190328,a,b ! --period day ! --time-format yyMMdd
            time,x,y~2019-07-01 10:30 VLAT,a,b ! ! --time-zone written
            day,time,x,y~2019-07-01,10:30,a,b ! ! --time day+time
            x,y,count~a,b,-1 ! ! --skip-bad-rows
            x,z~a,b ! --x x --symmetric ! --y
            members~Al Bo and Cy Di ! ! --member-separator ' and '
            land,2017,2018,2019~fr,1,2,3~de,4,5,6 ! ! wide table
            <?xml version="1.0"?>~<log xes.version="1.0">~<trace/></log> ! ! an XES event log
            TY  - JOUR~AU  - Kim, J.~ER  - ! --members AU ! tagged bibliography
            @article{k1,~  author = {Kim, J.}~} ! ! BibTeX
            {"a":{"0":1,"1":2},"b":{"0":1,"1":2}} ! ! orient='records'
            Row ID,Sent,Due,Who,Price,What~1,2019-07-01,2019-07-09,a,1.5,b~2,2019-07-02,2019-07-09,c,2.5,d~3,2019-07-02,2019-07-09,c,2.5,d ! ! d.txt --time Sent --x Who --y What --out
            """)
    void namesTheMend(String lines, String options, String words) {
        lines("d.txt", lines);

        refuses("@d.txt " + Objects.toString(options, ""), words);
    }

    @Test
    void filesMayNameTheirColumnsDifferently() {
        lines("a.csv", "starttime,usertype,dock~1,a,b");
        lines("b.csv", "Start Time,User_Type,station~2,c,d");

        refuses("@a.csv @b.csv --time starttime --x usertype --y dock", "b.csv", "no column 'dock'", "'old|new'");
        assertThat(read("@a.csv @b.csv --time starttime --x usertype --y dock|station"))
                .isEqualTo("all,1,1 all,2,1 [a, c] [b, d]");
    }

    @Test
    void anOrderOfDayAndMonthFromAnotherFileIsWarnedOf() {
        lines("a.csv", "time,x,y~02/03/2019,a,b");
        lines("b.csv", "time,x,y~02/13/2019,a,b");

        assertThat(read("@a.csv @b.csv --period month")).isEqualTo("all,2019-02-01,2 [a] [b]");
        assertThat(said).contains("a.csv, line 2", "like the other files");
    }

    @Test
    void zipFilesAndFoldersGiveAllTheirTables() throws IOException {
        write(
                "d.zip",
                zip(
                        "t/1.csv",
                        "x,y\na,b",
                        "t/2.jsonl",
                        "{\"x\":\"c\",\"y\":\"b\"}",
                        "README.txt",
                        "Hello",
                        "__MACOSX/t/._1.csv",
                        "\0\1"));
        lines("parts/source=S%C3%A3o+1/time=1/part-0.csv", "x,y~a,b");
        lines("parts/source=n/time=2/part-0.csv", "x,y~a,b");
        lines("parts/_SUCCESS", "");

        assertThat(read("@d.zip")).isEqualTo("all,1,2 [a, c] [b]");
        assertThat(said).contains("README.txt");
        assertThat(read("@parts")).contains("São+1,1,1", "n,2,1");
    }

    @Test
    void theMembersOfAZipFileShareOneLimit() throws IOException {
        String table = "x,y\n" + "a,b\n".repeat(150_000);
        write("one.zip", zip("1.csv", table));
        write("two.zip", zip("1.csv", table, "2.csv", table));

        assertThat(read("@one.zip --max-unpacked-mb 1")).startsWith("all,1,150000");
        refuses("@two.zip --max-unpacked-mb 1", "two.zip/2.csv", "--max-unpacked-mb");
    }

    @Test
    void inspectSeesBothEndsOfALargeFileAndANumberedEdgeList() {
        write(
                "d.txt",
                IntStream.range(0, 40_000)
                        .mapToObj(n -> n % 7 + " " + n % 11 + " ".repeat(90) + (1_500_000_000 + 1000 * n) + "\n")
                        .collect(Collectors.joining()));

        assertThat(inspect("@d.txt"))
                .contains(
                        "lines from all over",
                        "In the sample",
                        "from 2017-07-10 to 2018-10-15",
                        "--time 3 --x 1 --y 2 --no-header");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            ::1 - - [01/Jul/2019:10:00:00 +0000] "GET /a HTTP/2" 200 5 "-" "A (b; c)" ! --time time --x client --y path --out
            `# A~Date,Land,Page~20190701,a,p~20190702,b,q~# B~Date,Device,OS~20190701,c,d` ! --time Date --x Land --y Page --out
            day,who,paper~2019-07-01,a,CNN | Time~2019-07-02,b,Post ! --source who --time day
            year,week_of_year,who,what~2019,1,a,b~2019,2,c,d ! --time year+week_of_year --x who
            """)
    void inspectSuggestsTheColumnsOfAnExport(String lines, String options) {
        lines("d.txt", lines);
        assertThat(inspect("@d.txt")).contains("d.txt " + options);
    }
}
