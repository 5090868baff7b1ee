/** The Parquet reader. */
module org.groupdyn.parquet {
    requires org.groupdyn.core;
    requires java.sql;
    requires duckdb.jdbc;

    provides org.groupdyn.spi.Plugin with
            org.groupdyn.parquet.ParquetTable.Provider;
}
