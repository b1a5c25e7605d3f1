package dev.pyrotest.pyro.runtime;

import dev.pyrotest.pyro.syntax.BinaryOperator;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class. It copies what it inherits, so that no lookup walks up the hierarchy. */
public final class PyroClass extends Obj {
  /** An instance field, by its index in {@link Instance#fields}. */
  public record Field(int index, boolean pub) {}

  /** An instance method. */
  public record Method(Callable body, boolean pub) {}

  private final String name;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final Map<String, Method> methods = new LinkedHashMap<>();
  private final Map<String, Cell> staticFields = new LinkedHashMap<>();
  private final Map<String, Callable> staticMethods = new LinkedHashMap<>();
  Object[] defaults = {};
  private @Nullable PyroClass superclass;
  private @Nullable Callable initializer;
  private @Nullable Callable equality;
  private boolean beingDeclared;

  public PyroClass(String name) {
    this.name = name;
  }

  public void inherit(Object parent) {
    if (!(parent instanceof PyroClass base)) {
      throw new Panic("invalid superclass value (not a class)");
    }
    if (base == this) {
      throw new Panic("a class cannot inherit from itself");
    }
    superclass = base;
    fields.putAll(base.fields);
    methods.putAll(base.methods);
    staticMethods.putAll(base.staticMethods);
    for (Map.Entry<String, Cell> field : base.staticFields.entrySet()) {
      staticFields.put(field.getKey(), new Cell(field.getValue().value));
    }
    defaults = base.defaults;
    initializer = base.initializer;
    equality = base.equality;
  }

  /** Adds a field. A {@link Closure} as {@code initial} computes the default for each instance. */
  public void defineField(String fieldName, Object initial, boolean pub) {
    if (fields.putIfAbsent(fieldName, new Field(defaults.length, pub)) != null) {
      throw new Panic("the field '" + fieldName + "' already exists");
    }
    defaults = Arrays.copyOf(defaults, defaults.length + 1);
    defaults[defaults.length - 1] = initial;
  }

  public void defineStaticField(String fieldName, Object value) {
    if (staticFields.putIfAbsent(fieldName, new Cell(value)) != null) {
      throw new Panic("the static field '" + fieldName + "' already exists");
    }
  }

  /** Adds or overrides the method that has the name of {@code body}. */
  public void defineMethod(Callable body, boolean pub) {
    String methodName = body.name();
    Method overridden = methods.get(methodName);
    if (overridden != null && overridden.pub() != pub) {
      throw new Panic(
          pub
              ? "cannot override private method '" + methodName + "' as public"
              : "cannot override public method '" + methodName + "' as private");
    }
    if (pub && methodName.startsWith("$")) {
      throw new Panic("$-prefixed method cannot be declared public");
    }
    methods.put(methodName, new Method(body, pub));
    if (methodName.equals("$init")) {
      initializer = body;
    } else if (methodName.equals(BinaryOperator.EQUAL.leftMethod())) {
      equality = body;
    }
  }

  public void defineStaticMethod(Callable body) {
    staticMethods.put(body.name(), body);
  }

  /** A new instance with its fields' defaults, before {@code $init} has run. */
  public Instance allocate(Vm vm) {
    Object[] initial = defaults;
    Object[] values = new Object[initial.length];
    for (int i = 0; i < initial.length; i++) {
      values[i] = Closure.evaluateDefault(vm, initial[i]);
    }
    return new Instance(this, values);
  }

  /** The fields' defaults, or null if any has to be computed. Callers must not change them. */
  public Object @Nullable [] literalDefaults() {
    for (Object initial : defaults) {
      if (initial instanceof Closure) {
        return null;
      }
    }
    return defaults;
  }

  public Object instantiate(Vm vm, Object[] args) {
    Instance instance = allocate(vm);
    if (initializer != null) {
      return initializer.callN(vm, instance, args);
    }
    if (args.length > 0) {
      throw new Panic(name + "(): expected 0 arguments for initializer, found " + args.length);
    }
    return instance;
  }

  public String name() {
    return name;
  }

  public @Nullable PyroClass superclass() {
    return superclass;
  }

  /** Whether methods may still be added: a static field's value can use the class before that. */
  public boolean isBeingDeclared() {
    return beingDeclared;
  }

  public void setBeingDeclared(boolean beingDeclared) {
    this.beingDeclared = beingDeclared;
  }

  /** The method that overloads {@code ==}. */
  @Nullable Callable equality() {
    return equality;
  }

  public @Nullable Callable initializer() {
    return initializer;
  }

  /** The fields in the order of their declaration. Callers must not change the map. */
  public Map<String, Field> fields() {
    return fields;
  }

  public Map<String, Method> methods() {
    return methods;
  }

  public Map<String, Cell> staticFields() {
    return staticFields;
  }

  public Map<String, Callable> staticMethods() {
    return staticMethods;
  }

  @Override
  public Type type() {
    return Type.CLASS;
  }
}
