package org.groupdyn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is exported must keep working for good, so the list of it is fixed here. */
class ApiTest {
    @ParameterizedTest
    @CsvSource({
        "core, org.groupdyn.data org.groupdyn.model org.groupdyn.spi org.groupdyn.kernel org.groupdyn.fit org.groupdyn.result org.groupdyn.sampling org.groupdyn.simulation",
        "app, org.groupdyn",
        "testkit, org.groupdyn.testkit"
    })
    void exportsOnlyItsApiAndAllOfThatHasJavadoc(String module, String packages) throws IOException {
        List<String> exported = ModuleFinder.of(Path.of("..", module, "target", "classes")).findAll().stream()
                .flatMap(found -> found.descriptor().exports().stream())
                .filter(export -> !export.isQualified())
                .map(export -> export.source())
                .toList();

        assertThat(exported).containsExactlyInAnyOrder(packages.split(" "));
        for (String name : exported) {
            assertThat(undocumented(Path.of("..", module, "src/main/java", name.replace('.', '/'))))
                    .as(name)
                    .isEmpty();
        }
    }

    private static List<String> undocumented(Path folder) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        File[] sources = folder.toFile().listFiles(File::isFile);
        JavacTask task = (JavacTask) compiler.getTask(
                null,
                null,
                null,
                null,
                null,
                compiler.getStandardFileManager(null, null, UTF_8).getJavaFileObjects(sources));
        List<String> found = new ArrayList<>();
        for (CompilationUnitTree file : task.parse()) {
            file.getTypeDecls()
                    .forEach(type -> check(new TreePath(new TreePath(file), type), Trees.instance(task), found));
        }
        return found;
    }

    /** An override inherits its Javadoc, and a contract's test is described by its name. */
    private static void check(TreePath path, Trees trees, List<String> found) {
        Tree member = path.getLeaf();
        ModifiersTree modifiers = member instanceof ClassTree type
                ? type.getModifiers()
                : member instanceof MethodTree method ? method.getModifiers() : ((VariableTree) member).getModifiers();
        Set<Modifier> flags = modifiers.getFlags();
        boolean visible = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE
                ? !flags.contains(Modifier.PRIVATE)
                : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
        if (visible
                && trees.getDocComment(path) == null
                && !modifiers.toString().matches("(?s).*@(Override|Test).*")) {
            found.add(new File(path.getCompilationUnit().getSourceFile().getName()).getName() + ": "
                    + member.toString().strip().lines().findFirst().orElse(""));
        }
        if (visible && member instanceof ClassTree type) {
            type.getMembers().forEach(inner -> check(new TreePath(path, inner), trees, found));
        }
    }
}
