package pelorus.lab.export;

import static pelorus.lab.export.NpyFile.Type.COMPLEX128;
import static pelorus.lab.export.NpyFile.Type.FLOAT64;
import static pelorus.lab.export.NpyFile.Type.INT64;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.data.DataMatrix;
import pelorus.finder.pca.PrincipalComponents;
import pelorus.support.io.Folders;
import pelorus.support.io.Overwrite;

/** Writes principal components as arrays for NumPy. Scores and the denoised matrix are written row by row. */
public final class PcaExport {
    private PcaExport() {}

    /** A covariance comes with no {@code data}, and so has no scores. */
    public static void write(PrincipalComponents found, Optional<DataMatrix> data, Path path, Overwrite overwrite)
            throws IOException {
        Folders.prepare(path, "--export");
        NpyFile.Type type = found.isComplex() ? COMPLEX128 : FLOAT64;
        List<Integer> columns = found.columns();
        try (NpyFolder folder = new NpyFolder(path, overwrite)) {
            folder.array("eigenvalues", FLOAT64).put(found.eigenvalues());
            folder.array("shrinkage", FLOAT64).put(found.shrinkage());
            folder.array("scale", FLOAT64).put(found.scale());
            List<Integer> inFile = data.isEmpty()
                    ? columns
                    : columns.stream().map(data.get()::sourceColumn).toList();
            folder.array("columns", INT64).put(inFile);
            NpyFile components = folder.array("components", type, columns.size());
            for (int rank = 0; rank < found.count(); rank++) {
                components.putRow(found.component(rank));
            }
            if (data.isPresent()) {
                folder.array("mean", type).put(found.mean());
                writeRows(found, data.get(), folder, type);
            }
        }
    }

    private static void writeRows(PrincipalComponents found, DataMatrix data, NpyFolder folder, NpyFile.Type type)
            throws IOException {
        DataMatrix.Cells cells = data.byRows();
        List<Integer> columns = found.columns();
        NpyFile scores = folder.array("scores", type, found.count());
        NpyFile denoised = folder.array("denoised", type, columns.size());
        int parts = found.isComplex() ? 2 : 1;
        double[] values = new double[parts * columns.size()];
        for (long row = 0; row < data.rows(); row++) {
            for (int at = 0; at < values.length; at++) {
                values[at] = cells.at(row, columns.get(at / parts), at % parts);
            }
            double[] coordinates = found.scores(values);
            scores.putRow(coordinates);
            denoised.putRow(found.denoised(coordinates));
        }
    }
}
